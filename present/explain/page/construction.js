// Draws one pass of the recorded construction as it stood after a given step. The labels of a vnode
// stand together in a box, in the row of its depth, and each step is a line.
"use strict";

const ROW = 44;
const COLUMN = 38; // the least distance between labels
const CAPTION = 62;
const LEAST_WIDTH = 520; // over which a narrow pass is spread

/** @param {number} vnode */
function depthOf(vnode) {
    if (vnode === NONE) return page.vnodes.length;
    return page.vnodes.filter((above, index) => above.first <= vnode && vnode < index).length;
}

/**
 * @param {number[]} members @param {(member: number) => number} keyOf
 * @returns {number[][]} Those with one key together, by ascending key.
 */
function groupBy(members, keyOf) {
    /** @type {Map<number, number[]>} */
    const groups = new Map();
    for (const member of members) {
        const key = keyOf(member);
        if (!groups.get(key)?.push(member)) groups.set(key, [member]);
    }
    return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** @param {number} label A context comes below the summaries that are merged into it. */
function rowOf(label) {
    return 2 * depthOf(labels[label].vnode) + Number(labels[label].view === "context");
}

/** @param {number} pass Where each of the pass's labels stands once all are there. */
function arrangePass(pass) {
    const own = range(0, labels.length).filter((label) => labels[label].pass === pass);
    const rows = groupBy(own, rowOf).map((row) => groupBy(row, (label) => labels[label].vnode));
    const room = rows.map((row) => (LEAST_WIDTH - row.length * CAPTION) / row.flat().length);
    const spacing = Math.max(COLUMN, Math.min(2 * COLUMN, ...room));
    const widths = rows.map((row) => row.length * CAPTION + row.flat().length * spacing);
    const width = Math.max(LEAST_WIDTH, ...widths) + 10;
    /** @type {{x: number, y: number}[]} */
    const points = [];
    rows.forEach((row, r) => {
        let x = (width - widths[r]) / 2;
        for (const group of row) {
            x += CAPTION;
            for (const label of group)
                points[label] = { x: (x += spacing) - spacing / 2, y: (r + 0.5) * ROW };
        }
    });
    return { groups: rows.flat(), points, width, height: rows.length * ROW + 10 };
}

/** @typedef {ReturnType<typeof arrangePass>} Arrangement */

const arrangements = page.recording.passes.map((_, pass) => arrangePass(pass));

/** @param {Label} label */
function placeCaption({ vnode, view }) {
    if (vnode === NONE) return "end";
    const { id, item, left } = page.vnodes[vnode];
    const next = item === NONE && view === "context" ? page.vnodes[left].item : item;
    const mark = next === NONE ? "" : page.items[next].mark;
    return mark && mark.length <= 3 ? `${id}: ${mark}` : `${id}`;
}

/** @param {Arrangement} arrangement @param {Step} step @param {boolean} current */
function stepLines({ points }, step, current) {
    const leftOut = step.item !== NONE && !step.chosen;
    const style = `step ${step.outcome} ${leftOut ? "low" : ""} ${current ? "current" : ""}`;
    // Merging tries pairs of labels, and a cross for each pair that failed would hide the rest.
    if (step.to === NONE && !current && (step.with !== NONE || step.outcome === "skipped"))
        return [];
    const sources = [step.from, step.with].map((label) => points[label]).filter(Boolean);
    return sources.flatMap(({ x, y }) => {
        const stub = { x: x + (step.chosen ? 12 : -12), y: y + (step.with === NONE ? 22 : -22) };
        const end = points[step.to] ?? stub;
        // A line that passes other rows swings out, so that it does not seem to end there.
        const swing = Math.abs(end.y - y) > ROW ? (end.x > x ? COLUMN : -COLUMN) : 0;
        const middle = `${(x + end.x) / 2 + swing} ${(y + end.y) / 2}`;
        const line = svg("path", { class: style, d: `M ${x} ${y} Q ${middle} ${end.x} ${end.y}` });
        if (step.outcome !== "pruned") return [line];
        const d = `M ${end.x - 4} ${end.y - 4} l 8 8 m 0 -8 l -8 8`;
        return [line, svg("path", { class: "cross", d })];
    });
}

/** @param {Arrangement} arrangement @param {number[]} group The labels of one vnode. */
function placeBox({ points }, group) {
    const { x, y } = points[group[0]];
    const width = points[group[group.length - 1]].x - x + 34;
    return [
        svg("rect", { class: "place", x: x - 17, y: y - 17, width, height: 34, rx: 17 }),
        svg("text", { class: "tick", x: x - 21, y: y + 5 }, placeCaption(labels[group[0]])),
    ];
}

/** @param {Arrangement} arrangement @param {number} label */
function labelChip({ points }, label) {
    const { x, y } = points[label];
    return svg(
        "g",
        { "data-label": label, transform: `translate(${x} ${y})` },
        svg("ellipse", { rx: 13, ry: 13 }),
        svg("text", { y: 5 }, `${labels[label].number + 1}`),
    );
}

/** @param {number} last The index of the last step to show. */
function drawConstruction(last) {
    const { pass } = steps[last];
    const arrangement = arrangements[pass];
    const { groups, width, height } = arrangement;
    const picture = svg("svg", { viewBox: `0 0 ${width} ${height}` });
    picture.append(...groups.flatMap((group) => placeBox(arrangement, group)));
    for (const index of range(0, last + 1).filter((i) => steps[i].pass === pass))
        picture.append(...stepLines(arrangement, steps[index], index === last));
    for (const label of groups.flat().filter((label) => labels[label].step <= last))
        picture.append(labelChip(arrangement, label));
    return picture;
}
