// The theme takes the first move of a visit for a change of page, even a move within the page, and would put a new form
// in place of the visitor's. So it hears of none until it has really changed the page. This must listen before it does.
{
  const here = () => location.href.split("#")[0];
  const page = here();
  const moved = new AbortController();
  addEventListener("DOMContentLoaded", () => Reflect.get(window, "location$")?.subscribe(() => moved.abort()));
  const first = { capture: true, signal: moved.signal };
  addEventListener("popstate", (event) => here() === page && event.stopImmediatePropagation(), first);
  addEventListener(
    "click",
    (event) => {
      const link = event.target instanceof Element && event.target.closest("a");
      if (link instanceof HTMLAnchorElement && link.href.startsWith(`${page}#`)) event.stopImmediatePropagation();
    },
    first,
  );
}
