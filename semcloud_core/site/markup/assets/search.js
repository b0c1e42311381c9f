// Where no address opens the site's search, a click types the word into the theme's search box.
// If there is no box, or no results appear, the word's own link is followed.
const DIALOG_WAIT = 3000; // milliseconds for a dialog to load and open
const ROUND = 800; // between two tries at typing; it must exceed a search's own debounce delay
const RESULTS_WAIT = 3000; // for the page to react to the typed word
const LONGEST_WAIT = 8000; // for a slow search, where giving up would close it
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
// searchDistance counts the steps up from an element to one with "search" in one of these attributes.
const NAMING = ["id", "class", "name", "role", "type", "title", "placeholder", "aria-label",
  "aria-controls", "data-target", "data-bs-target"];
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
const CONTROLS = `button, label, summary, [role=button], [onclick], input[readonly],
  a:is(:not([href]), [href^="#"], [href^=javascript])`;
const mayOpenSearch = (control) => {
  const submits = control.form && control.localName === "button" && control.type !== "button";
  const isAnchor = /^#./.test(control.getAttribute("href")) && searchDistance(control) > 0;
  const closes = /clear|close|cancel|reset/i.test([control.id, control.getAttribute("class")]);
  const isInText = control.closest("svg, h1, h2, h3, h4, h5, h6, main p, article p");
  return !(control.disabled || submits || isAnchor || closes || isInText);
};
// The controls that may open a dialog with the box, the likeliest first.
const searchButtons = () => {
  const controls = findAll(CONTROLS).filter(mayOpenSearch);
  const withIcon = controls.filter((each) => each.querySelector("[class*=search i]"));
  return [...nearestFirst(controls, 0), ...withIcon, ...nearestFirst(controls, 1)].filter(isShown);
};
const hasSearch = () => searchFields().some(isShown) || searchButtons().length > 0;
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
  pressKey(field, query.at(-1) ?? "Backspace", 65, ["keyup"]);
};

// Resolves to the search box with the focus in it, after opening its dialog if it has one.
const openBox = async () => {
  let field = searchFields().find(isShown);
  if (!field) {
    const [button] = searchButtons();
    if (!button) return undefined;
    button.click();
    field = await waitFor(() => focusedField() ?? searchFields().find(isShown), DIALOG_WAIT);
  }
  field?.focus();
  await pause(50);
  return field && (focusedField() ?? field); // some boxes hand over to a dialog when focused
};

// Resolves to whether the page has answered with any new text within the time.
const enter = async (field, query, time) => {
  let answered = false;
  const observer = new MutationObserver((changes) => {
    answered ||= changes.some(({ type, addedNodes }) =>
      type === "characterData" || [...addedNodes].some((node) => node.textContent.trim()));
  });
  for (const root of [document.body, field.getRootNode()]) {
    observer.observe(root, { childList: true, characterData: true, subtree: true });
  }
  // Many searches load their index only on focus, and miss what is typed before it has come.
  for (let round = 0; round * ROUND < time && !answered; round++) {
    if (round && field.value !== query) answered = true; // the reader has typed something else
    else typeInto(field, query);
    if (round === 1 && !answered) { // other searches wait for Enter
      field.dispatchEvent(new Event("change", { bubbles: true }));
      const submits = pressKey(field, "Enter", 13, ["keydown", "keypress", "keyup"]);
      if (submits && field.form?.getAttribute("action")) field.form.requestSubmit();
    }
    await waitFor(() => answered, ROUND);
  }
  observer.disconnect();
  return answered;
};

const searchOrFollow = async (link) => {
  const page = location.pathname + location.search;
  const inDialog = !searchFields().some(isShown);
  const field = await openBox();
  if (field && await enter(field, link.textContent, RESULTS_WAIT)) return;
  if (field && (inDialog || !isShown(link))) { // the search covers the page, and may only be slow
    if (await enter(field, link.textContent, LONGEST_WAIT)) return;
    typeInto(field, "");
    pressKey(field, "Escape", 27, ["keydown", "keyup"]);
  }
  if (location.pathname + location.search === page) location.assign(link.href.baseVal);
};

addEventListener("click", (event) => {
  const link = event.target.closest?.("[data-semcloud-search] svg.semcloud a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (!hasSearch()) return;
  event.preventDefault();
  event.stopPropagation(); // a theme may close its search on any click outside it
  searchOrFollow(link);
}, true);
