// A form's state lives in the page's address, after the #, so that it can be shared.
// `show(address, choose)` sets the form from an address, and redraws the page.
function keepInAddress(form, show) {
  const apply = (address) => {
    const unknown = [];
    show(address, (select, fallback = "") => {
      const wanted = address.get(select.name);
      const offered = [...select.options].some((option) => option.value === wanted);
      select.value = offered ? wanted : fallback;
      if (wanted && !offered) unknown.push(`“${wanted}”`);
    });
    const notice = document.getElementById("unknown");
    notice.hidden = unknown.length === 0;
    notice.textContent = `This page cannot show ${unknown.join(" or ")}, which the address asks for.`;
  };
  const follow = () => apply(new URLSearchParams(location.hash.slice(1)));
  const state = () => new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
  const record = () => {
    apply(state());
    // Replaced, not pushed: Back should leave the page, not undo each key press.
    history.replaceState(null, "", `#${state()}`);
  };
  form.addEventListener("input", record);
  form.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("hashchange", () => {
    follow();
    form.scrollIntoView({ block: "nearest" });
  });
  // A link to a place on this page must not take the choices out of the address.
  addEventListener("click", (event) => {
    const href = event.target.closest("a")?.getAttribute("href");
    const place = href?.startsWith("#") && document.getElementById(href.slice(1));
    if (!place) return;
    event.preventDefault();
    place.tabIndex = -1;
    place.focus();
    place.scrollIntoView();
  });
  for (const element of document.querySelectorAll(".needs-script")) element.hidden = false;
  follow();
  return record;
}
