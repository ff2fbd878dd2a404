// Finds things on a page by the words that a person sees. An action returns true once
// it is done, and otherwise why it cannot be done yet.
(() => {
  const tidy = (text) => (text ?? "").replace(/\s+/g, " ").trim();
  const names = (element) =>
    [element.ariaLabel, element.matches("a, button, summary, label, [role]") ? element.innerText : "", ...[...(element.labels ?? [])].map((label) => label.innerText)].map(tidy);

  // An exact name beats a partial one, and an open dialog the content, and that the navigation.
  function find(selector, name) {
    if (name.startsWith("css=")) return document.querySelector(name.slice(4));
    const scopes = [document.querySelector(":popover-open, dialog[open]"), document.querySelector("main"), document];
    const candidates = scopes.flatMap((scope) => [...(scope?.querySelectorAll(selector) ?? [])]).filter((element) => element.checkVisibility());
    return candidates.find((element) => names(element).includes(name)) ?? candidates.find((element) => names(element).some((text) => text.includes(name)));
  }

  const control = (label) => find("input, textarea, select", label);

  return {
    control,
    text: () => tidy(document.body.innerText),

    click(name) {
      const element = find("a[href], button, summary, [type=checkbox], [type=radio], [role=button], [role=tab]", name);
      if (!element) return "there is no such link or button";
      if (element.disabled) return "it is disabled";
      element.scrollIntoView({ block: "center", inline: "center" });
      const box = element.getClientRects()[0];
      const top = box && document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
      if (!element.contains(top) && top?.closest("label")?.control !== element) return "it is hidden or covered";
      element.focus();
      element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, view: window }));
      return true;
    },

    fill(label, value) {
      const element = control(label);
      if (!element) return "there is no such field";
      element.focus();
      if (element.matches("select")) {
        const options = [...element.options];
        const option = options.find((o) => o.value === value || tidy(o.text) === value) ?? options.find((o) => o.text.includes(value));
        if (!option) return "it has no such option";
        option.selected = true;
      } else if (element.matches("[type=checkbox], [type=radio]")) {
        element.checked = value === "on";
      } else {
        element.value = value;
      }
      for (const type of ["input", "change"]) element.dispatchEvent(new Event(type, { bubbles: true }));
      return true;
    },
  };
})()
