"""The site: a MkDocs plugin, the Pyodide bundle, and the browser's JavaScript and CSS. It needs the site extra."""
