// Where no address opens the site's search, a click types the word into the theme's search box.
// If there is none, or nothing comes of it, the word's own link is followed.
const DIALOG_WAIT = 3000; // milliseconds for a dialog to load and open
const RESULTS_WAIT = 1500; // for the page to react to the typed word
const ARRIVAL_WAIT = 5000; // for a page that is still loading to build its box
const SEARCH = /(?<!re)search|pagefind/i;

// Some themes keep their search in a shadow root.
const findAll = (selector, root = document) => [
  ...root.querySelectorAll(selector),
  ...[...root.querySelectorAll("*")].flatMap((e) => e.shadowRoot ? findAll(selector, e.shadowRoot) : []),
];
const isShown = (element) => {
  const box = element.getBoundingClientRect();
  return box.width > 1 && box.height > 1 && box.right > 0 && box.left < innerWidth
    && (element.checkVisibility?.({ visibilityProperty: true, opacityProperty: true }) ?? true);
};
// A control shows that it is for searching by its own attributes, or by those of what is around it.
const NAMING = ["id", "class", "name", "role", "type", "title", "placeholder", "aria-label"];
const searchDistance = (element) => {
  for (let steps = 0; steps < 4 && element && !element.matches("body, main, article"); steps++) {
    if (SEARCH.test([element.localName, ...NAMING.map((name) => element.getAttribute(name))])) return steps;
    element = element.parentElement ?? element.getRootNode().host;
  }
  return Infinity;
};
const nearestFirst = (elements, most) => elements
  .filter((each) => searchDistance(each) <= most)
  .sort((a, b) => searchDistance(a) - searchDistance(b));
const isField = (element) => element?.localName === "input" && ["search", "text"].includes(element.type)
  && !element.readOnly && !element.disabled;
// A box that filters a menu or a table is not the site's search.
const isFilter = (field) => /filter/i.test([field.id, field.name, field.placeholder])
  && !SEARCH.test([field.id, field.name, field.placeholder]);
const searchFields = () => nearestFirst(findAll("input").filter((e) => isField(e) && !isFilter(e)), 3);
const searchButtons = () => {
  const controls = findAll("button, label, summary, [role=button], input[readonly], a:not([href]), a[href^='#'], a[href^=javascript], [onclick]");
  const opens = (e) => !e.disabled && !e.closest("svg, h1, h2, h3, h4, h5, h6") && !(e.form && e.type !== "button" && e.localName === "button")
    && !/^#./.test(e.localName === "a" && !searchDistance(e) ? "" : e.getAttribute("href"))
    && !/clear|close|cancel|reset/i.test([e.id, e.getAttribute("class")]);
  const hasIcon = (e) => !e.textContent.trim() && e.querySelector("[class*=search i]");
  const usable = controls.filter(opens);
  const named = [...nearestFirst(usable, 0), ...usable.filter(hasIcon), ...nearestFirst(usable, 1)];
  return named.filter(isShown);
};
const focusedField = () => {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return isField(element) && isShown(element) ? element : undefined;
};

const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
const waitFor = async (find, time) => {
  for (const end = Date.now() + time; !find() && Date.now() < end;) await pause(50);
  return find();
};
const pressKey = (field, key, keyCode, types) => types.map((type) => field.dispatchEvent(
  new KeyboardEvent(type, { key, keyCode, which: keyCode, bubbles: true, cancelable: true, composed: true }),
)).every(Boolean);
const typeInto = (field, query) => {
  // React and Vue notice a new value only if it is set through the prototype.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(field, query);
  field.dispatchEvent(new InputEvent("input", { bubbles: true, composed: true, inputType: "insertText", data: query }));
  pressKey(field, query.at(-1), 65, ["keyup"]);
};

// Resolves to whether the page answered.
const searchFor = async (query, wait = 0) => {
  await waitFor(() => searchFields().some(isShown) || searchButtons()[0], wait);
  let field = searchFields().find(isShown);
  if (!field) {
    const [button] = searchButtons();
    if (!button) return false;
    button.click();
    field = await waitFor(() => focusedField() ?? searchFields().find(isShown), DIALOG_WAIT);
    if (!field) return false;
  }
  field.focus();
  await pause(50);
  field = focusedField() ?? field; // some boxes hand over to a dialog when they get the focus
  let answered = false;
  const observer = new MutationObserver((changes) => {
    answered ||= changes.some((change) => change.type === "characterData" || [...change.addedNodes].some((node) => node.textContent.trim()));
  });
  for (const root of [document.body, field.getRootNode()]) {
    observer.observe(root, { childList: true, characterData: true, subtree: true });
  }
  // Many searches load their index only on focus, and miss what is typed before it has come.
  for (let round = 0; round < 3 && !answered; round++) {
    if (round && field.value !== query) answered = true; // the reader has taken over
    else typeInto(field, query);
    await waitFor(() => answered, RESULTS_WAIT / 3);
  }
  if (!answered) { // other searches wait for Enter
    field.dispatchEvent(new Event("change", { bubbles: true }));
    if (pressKey(field, "Enter", 13, ["keydown", "keypress", "keyup"]) && field.form?.getAttribute("action")) {
      field.form.requestSubmit();
    }
    await waitFor(() => answered, RESULTS_WAIT);
  }
  observer.disconnect();
  return answered;
};

addEventListener("click", (event) => {
  const link = event.target.closest?.("[data-semcloud-search] svg.semcloud a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (!searchFields().some(isShown) && !searchButtons().length) return;
  event.preventDefault();
  event.stopPropagation(); // a theme may close its search on any click outside it
  const page = location.href;
  searchFor(link.textContent).then((answered) => {
    if (!answered && location.href === page) location.assign(link.href.baseVal);
  });
}, true);
