"""One model of a document, and a writer for each format. Text in the model is always plain: writers escape it."""
