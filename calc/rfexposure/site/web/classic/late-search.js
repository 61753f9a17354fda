// The theme builds its search index as a page loads, which slows Python's start. Hold its request until search is used.
{
  const open = XMLHttpRequest.prototype.open;
  const wanted = new Promise((resolve) => {
    addEventListener(
      "focusin",
      ({ target }) => target instanceof Element && target.closest(".md-search") && resolve(0),
    );
  });
  /** @param {any} request */
  XMLHttpRequest.prototype.open = function (...request) {
    if (String(request[1]).endsWith("/search_index.json")) {
      this.send = () => wanted.then(() => XMLHttpRequest.prototype.send.call(this));
    }
    Reflect.apply(open, this, request);
  };
}
