// A form's state lives in the page's address, after the #, so that it can be shared.
function keepInAddress(form, show) {
  const follow = () => show(new URLSearchParams(location.hash.slice(1)));
  const record = () => {
    const chosen = [...new FormData(form)].filter(([, value]) => value !== "");
    const address = new URLSearchParams(chosen);
    show(address);
    // Replaced, not pushed: Back should leave the page, not undo each key press.
    const shown = [...new FormData(form)].filter(([, value]) => value !== "");
    history.replaceState(null, "", `#${new URLSearchParams(shown)}`);
  };
  form.addEventListener("input", record);
  form.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("hashchange", () => {
    if (!document.getElementById(location.hash.slice(1))) follow();
  });
  for (const element of document.querySelectorAll(".needs-script")) element.hidden = false;
  follow();
  return record;
}

// Select the wanted option, or else the fallback. Says whether the wish could be met.
function choose(select, wanted, fallback = "") {
  const offered = [...select.options].some((option) => option.value === wanted);
  select.value = offered ? wanted : fallback;
  return offered || !wanted;
}

function warnOfUnknown(values) {
  const notice = document.getElementById("unknown");
  notice.hidden = values.length === 0;
  notice.textContent = `The address asks for “${values.join("”, “")}”, which is not on offer here. The choices below show what you see instead.`;
}
