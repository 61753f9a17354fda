"""One module per rule document, with its tables as data, and the methods that apply them."""
