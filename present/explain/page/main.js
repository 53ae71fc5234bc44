// Ties the page together. One thing is picked at a time, and each pick function says how all the
// pictures and the details show it.
"use strict";

const graphView = new View("graph", "vertex");
const vtreeView = new View("vtree", "vnode", pickVnode);
const diagramView = new View("diagram", "node", pickNode);
const constructionView = new View("construction", "label", pickLabel);
const chartView = new View("chart", "bar", pickBar);
const slider = /** @type {HTMLInputElement} */ (byId("slider"));

/** @param {Marks} marks @param {Child[]} details Shows these, and unmarks all the rest. */
function present(marks, details) {
    graphView.show(markedGraph(marks));
    byId("details").replaceChildren(...details);
    for (const view of [vtreeView, diagramView, constructionView, chartView]) view.mark(NONE);
}

function pickNothing() {
    const advice = page.diagram
        ? "Pick a vnode or a node of the diagram, or step through the construction."
        : "The diagram is too large to draw. Pick a bar of the chart to see where it grows.";
    present({}, [html("p", { class: "absent" }, advice)]);
}

/** @param {number} vnode */
function pickVnode(vnode) {
    const { left, first } = page.vnodes[vnode];
    const below = itemsBelow(vnode);
    const items = { below, primes: left === NONE ? [] : itemsBelow(left) };
    present({ items, frontier: frontierOf(below) }, vnodeDetails(vnode));
    vtreeView.mark(vnode, range(first, vnode));
    const nodes = range(0, counts.length).filter((node) => decisionOf(node)?.vnode === vnode);
    diagramView.mark(NONE, nodes);
    chartView.mark(page.bars.findIndex((bar) => bar.vnode === vnode));
}

/** @param {number} index */
function pickBar(index) {
    const bar = page.bars[index];
    if (page.vnodes.length) pickVnode(bar.vnode);
    else present({}, [words(`Vnode ${bar.id}`, barText(bar))]);
    chartView.mark(index);
}

/** @param {number} node */
function pickNode(node) {
    const vnode = decisionOf(node)?.vnode ?? NONE; // the root may be a terminal
    const below = vnode === NONE ? [] : itemsBelow(vnode);
    const frontier = frontierOf(below);
    /** @param {number[]} taken */
    const showSet = (taken) => {
        const out = below.filter((item) => !taken.includes(item));
        graphView.show(markedGraph({ items: { taken, out }, frontier }));
    };
    const [label] = labelsOf(node);
    const facts = label === undefined ? [] : factsOf(steps[labels[label].step]);
    const items = { below: [...occurring[node]], out: ruledOutBy(node) };
    present({ items, frontier, facts }, nodeDetails(node, showSet));
    showPane(diagramView);
    diagramView.mark(node);
    vtreeView.mark(NONE, [vnode]);
}

/** @param {number} label */
function pickLabel(label) {
    present(marksOfStep(steps[labels[label].step]), labelDetails(label, pickNode));
    constructionView.mark(label);
    vtreeView.mark(NONE, [labels[label].vnode]);
}

/** @param {number} position Counts from 1; 0 is before the first step. */
function goToStep(position) {
    slider.valueAsNumber = position;
    byId("position").textContent =
        `Step ${slider.value} of ${page.recording.complete ? "" : "the first "}${steps.length}`;
    const step = steps[slider.valueAsNumber - 1];
    if (!step) {
        pickNothing();
        showPane(diagramView);
        return;
    }
    present(marksOfStep(step), stepDetails(step));
    showPane(constructionView);
    constructionView.show(drawConstruction(slider.valueAsNumber - 1));
    constructionView.mark(step.to, [step.from, step.with]);
    vtreeView.mark(NONE, [step.vnode]);
}

/** @param {number} distance */
function stepBy(distance) {
    goToStep(slider.valueAsNumber + distance);
}

/** @param {Step["outcome"]} outcome Past the last such step, it starts again. */
function stepToNext(outcome) {
    const matches = range(1, steps.length + 1).filter((i) => steps[i - 1].outcome === outcome);
    if (matches.length) goToStep(matches.find((i) => i > slider.valueAsNumber) ?? matches[0]);
}

/** @param {View} shown The diagram or the construction, which share a pane. */
function showPane(shown) {
    for (const view of [diagramView, constructionView]) {
        view.box.hidden = view !== shown;
        byId(`show-${view.box.id}`).setAttribute("aria-pressed", `${view === shown}`);
    }
    shown.fit();
}

function showConstruction() {
    if (steps.length) goToStep(slider.valueAsNumber || steps.length);
}

/** @param {View} view */
function focusOn(view) {
    if (view === diagramView) showPane(view);
    if (view === constructionView) showConstruction();
    (view === diagramView && !page.diagram ? chartView : view).box.focus();
}

/** @type {Record<string, (() => void) | undefined>} */
const KEYS = {
    n: () => stepBy(1),
    p: () => stepBy(-1),
    ArrowRight: () => stepBy(1),
    ArrowLeft: () => stepBy(-1),
    m: () => stepToNext("merged"),
    x: () => stepToNext("pruned"),
    v: () => focusOn(vtreeView),
    d: () => focusOn(diagramView),
    c: () => focusOn(constructionView),
    Escape: pickNothing,
};

/** An address that ends in #step-12 opens at that step, so slides can link to one. */
function followAddress() {
    const [, position] = location.hash.match(/^#step-(\d+)$/) ?? [];
    if (position) goToStep(Number(position));
}

function listen() {
    window.addEventListener("hashchange", followAddress);
    document.addEventListener("keydown", (event) => {
        const action = KEYS[event.key];
        if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey)
            return;
        event.preventDefault();
        action();
    });
    slider.addEventListener("input", () => stepBy(0));
    byId("back").onclick = () => stepBy(-1);
    byId("next").onclick = () => stepBy(1);
    byId("next-merged").onclick = () => stepToNext("merged");
    byId("next-pruned").onclick = () => stepToNext("pruned");
    byId("show-diagram").onclick = () => showPane(diagramView);
    byId("show-construction").onclick = showConstruction;
}

/** @param {string} pane @param {View[]} views */
function addZoomButtons(pane, ...views) {
    /** @param {string} sign @param {string} name @param {number} factor */
    const zoom = (sign, name, factor) => {
        const action = () => views.forEach((view) => view.box.hidden || view.zoomBy(factor));
        return fill(button(sign, action), { class: "zoom", "aria-label": name }, []);
    };
    byId(pane).firstElementChild?.append(zoom("−", "Zoom out", 0.8), zoom("+", "Zoom in", 1.25));
}

/** A pane with nothing to show is left out, and the chart stands in for the diagram. */
function showPictures() {
    const { graphPicture: graph, vtreePicture: vtree, diagramPicture: diagram } = page;
    byId("graph-pane").hidden = graph === null;
    byId("vtree-pane").hidden = vtree === null;
    if (vtree !== null) vtreeView.show(parsePicture(vtree));
    if (diagram !== null) diagramView.show(parsePicture(diagram));
    else {
        diagramView.box.replaceChildren(chartView.box);
        diagramView.box.removeAttribute("tabindex");
        byId("show-diagram").textContent = "Sizes at each vnode";
    }
    chartView.show(drawChart());
    addZoomButtons("graph-pane", graphView);
    addZoomButtons("vtree-pane", vtreeView);
    addZoomButtons("diagram-pane", diagram === null ? chartView : diagramView, constructionView);
}

function start() {
    document.title = `${page.title} – zc explain`;
    byId("title").textContent = page.title;
    byId("summary").textContent = page.summary;
    if (page.kind === "items" && !page.vertices.length) byId("graph-heading").textContent = "Items";
    byId("comparison-rows").append(...page.comparison.map(comparisonRow));
    for (const { heading, text } of page.stages)
        byId("stages").append(html("h3", {}, heading), html("pre", {}, text));
    byId("stepper").hidden = byId("show-construction").hidden = steps.length === 0;
    slider.max = `${steps.length}`;
    showPictures();
    listen();
    goToStep(0);
    followAddress();
}

start();
