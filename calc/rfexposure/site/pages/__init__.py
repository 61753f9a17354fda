"""The Markdown extension, and the forms and elements that it puts on pages."""
