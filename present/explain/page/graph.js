// Marks a copy of the graph's picture: items in colours, rings around the frontier, and a label's
// facts as badges (degrees), arcs (mates) and tints (components).
"use strict";

/**
 * @typedef {object} Marks
 * @property {Record<string, number[]>} [items] For a class in page.css, the items that get it.
 * @property {number[]} [frontier]
 * @property {Fact[]} [facts]
 */

const TINTS = 6; // as many as page.css has
const plainGraph = page.graphPicture === null ? null : parsePicture(page.graphPicture);

/** @param {Element} picture @param {number} vertex */
function vertexPart(picture, vertex) {
    return picture.querySelector(`[data-vertex="${vertex}"]`);
}

/** @param {Element} picture @param {number} vertex */
function outlineOf(picture, vertex) {
    const ellipse = vertexPart(picture, vertex)?.querySelector("ellipse");
    const [x, y, rx, ry] = ["cx", "cy", "rx", "ry"].map((name) => ellipse?.getAttribute(name));
    return { x: Number(x), y: Number(y), rx: Number(rx), ry: Number(ry) };
}

/** @param {Element} picture @param {number} from @param {number} to @param {string} style */
function arc(picture, from, to, style) {
    const [a, b] = [outlineOf(picture, from), outlineOf(picture, to)];
    const bend = [(a.x + b.x) / 2 + (b.y - a.y) / 3, (a.y + b.y) / 2 - (b.x - a.x) / 3];
    return svg("path", { class: style, d: `M ${a.x} ${a.y} Q ${bend} ${b.x} ${b.y}` });
}

/** @param {Element} picture @param {number} vertex @param {string} text */
function badge(picture, vertex, text) {
    const { x, y, rx, ry } = outlineOf(picture, vertex);
    const width = 9 + 6.5 * text.length;
    return svg(
        "g",
        { class: "badge", transform: `translate(${x + rx * 0.9} ${y - ry - 1})` },
        svg("rect", { x: -width / 2, y: -8, width, height: 16, rx: 8 }),
        svg("text", { y: 4 }, text),
    );
}

/** @param {Element} picture @param {Fact[]} facts */
function drawFacts(picture, facts) {
    const firstVertex = picture.querySelector("[data-vertex]");
    const blocks = [...new Set(facts.map((fact) => fact.block))].filter((block) => block !== NONE);
    /** @type {Map<number, Set<string>>} */
    const badges = new Map();
    for (const { vertex, mate, block, badge } of facts) {
        const drawnFromMate = facts.some((other) => other.vertex === mate && mate < vertex);
        if (mate !== NONE && !drawnFromMate)
            firstVertex?.before(arc(picture, vertex, mate, "mate"));
        if (block !== NONE) {
            vertexPart(picture, vertex)?.classList.add(`tint-${blocks.indexOf(block) % TINTS}`);
            if (block !== vertex) firstVertex?.before(arc(picture, vertex, block, "block"));
        }
        if (badge) badges.set(vertex, (badges.get(vertex) ?? new Set()).add(badge));
    }
    for (const [vertex, texts] of badges)
        firstVertex?.parentElement?.append(badge(picture, vertex, [...texts].join(" ")));
}

/** @param {number} item */
function selectorOf(item) {
    const { edge, vertex } = page.items[item];
    return edge === NONE ? `[data-vertex="${vertex}"]` : `[data-edge="${edge}"]`;
}

/** @param {Marks} marks */
function markedGraph({ items = {}, frontier = [], facts = [] }) {
    const picture = plainGraph?.cloneNode(true);
    if (!(picture instanceof Element))
        return html("p", { class: "absent" }, "The graph is too large to draw here.");
    const fixed = range(0, page.items.length).filter((item) => page.items[item].absent);
    for (const [style, members] of Object.entries({ ...items, fixed })) {
        // A vertex or an edge with several items, such as a variable's values, is out once all are.
        const isNegative = style === "out" || style === "fixed";
        const spared = new Set(isNegative ? itemsOutside(members).map(selectorOf) : []);
        for (const selector of members.map(selectorOf))
            if (!spared.has(selector)) picture.querySelector(selector)?.classList.add(style);
    }
    for (const vertex of frontier) vertexPart(picture, vertex)?.classList.add("frontier");
    drawFacts(picture, facts);
    picture.classList.add("marked");
    return picture;
}

/**
 * The state that a step proposes, with the choices that led to it.
 * @param {Step} step
 * @returns {Marks}
 */
function marksOfStep(step) {
    const facts = factsOf(step);
    const known = [step.to, step.from, step.with].filter((label) => label !== NONE);
    if (known.some((label) => labels[label].view === "needs")) {
        const below = itemsBelow(step.vnode);
        return { items: { below }, frontier: frontierOf(below), facts };
    }
    const decided = known.flatMap((label) => decidedBy(labels[label]));
    if (step.item !== NONE) decided.push(step.item);
    // Lookahead may have passed over further items.
    if (step.with === NONE && labels[step.from]?.view === "context")
        decided.push(...decidedBy({ view: "context", vnode: step.vnode }));
    const taken = takenBy(step);
    const out = decided.filter((item) => !taken.includes(item));
    return { items: { taken, out }, frontier: frontierOf(itemsOutside(decided)), facts };
}
