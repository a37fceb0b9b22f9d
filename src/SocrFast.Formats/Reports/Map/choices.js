// The page's two choices, a plan and a courier. Markup declares what follows them:
// data-show-plan and data-choose make the choices, and data-plan marks what belongs to one plan.

const all = selector => [...document.querySelectorAll(selector)];
const map = all(".map").map(figure => new MapFrame(figure, chooseCourier))[0];
let chosenCourier = "";

function showPlan(index) {
  all("[data-plan]").forEach(part => part.toggleAttribute("hidden", part.dataset.plan !== index));
  for (const control of all("[data-show-plan]")) {
    control.classList.toggle("marked", control.dataset.showPlan === index);
    (control.querySelector("[aria-pressed]") ?? control).setAttribute("aria-pressed", control.dataset.showPlan === index);
  }
  map?.load();
  chooseCourier(chosenCourier);
}

function chooseCourier(index) {
  chosenCourier = index;
  all(".courier").forEach(button => button.setAttribute("aria-pressed", button.dataset.choose === index));
  all("[data-choose='']").forEach(button => { button.hidden = !index; });
  const button = all(".courier[aria-pressed=true]").find(entry => !entry.closest("[hidden]"));
  map?.highlight(button && {
    index,
    colour: button.classList[1],
    shares: new Map(button.dataset.shares.split(" ").filter(Boolean).map(pair => [pair.split(":")[0], Number(pair.split(":")[1])])),
  });

  // Only the list scrolls, so that the map stays where it is.
  const list = button?.closest(".couriers");
  if (list) list.scrollTop = Math.min(button.offsetTop, Math.max(list.scrollTop, button.offsetTop + button.offsetHeight - list.clientHeight));
}

// A browser prints only the details that are open.
function printSheets(only) {
  document.body.classList.toggle("one-sheet", Boolean(only));
  all(".sheet").forEach(sheet => sheet.classList.toggle("printing", sheet === only));
}

let closedSheets = [];
addEventListener("beforeprint", () => (closedSheets = all(".sheet:not([open])")).forEach(sheet => { sheet.open = true; }));
addEventListener("afterprint", () => {
  closedSheets.forEach(sheet => { sheet.open = false; });
  printSheets(null);
});

addEventListener("click", ({ target }) => {
  const control = target.closest("[data-show-plan], [data-choose], [data-print]"), { showPlan: plan, choose } = control?.dataset ?? {};
  if (plan) showPlan(plan);
  else if (choose !== undefined) chooseCourier(choose === chosenCourier ? "" : choose);
  else if (control) {
    printSheets(control.closest(".sheet"));
    print();
  }
});
addEventListener("keydown", ({ key }) => key === "Escape" && chooseCourier(""));

map?.load();
