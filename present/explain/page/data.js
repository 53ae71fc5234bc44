// What page.c writes into the page, and the questions that the other scripts ask of it. Vnodes and
// diagram nodes have the numbers that they have in C, and NONE stands for "no such thing".
"use strict";

/**
 * @typedef {object} Vnode
 * @property {number} id Its place from left to right, which is the number that people see.
 * @property {number} left
 * @property {number} right
 * @property {number} first Its subtree is the vnodes from this one up to itself.
 * @property {number} item
 *
 * @typedef {object} Diagram
 * @property {number} root
 * @property {number} first The number of `nodes[0]`; smaller numbers are terminals.
 * @property {{vnode: number, elements: [number, number][]}[]} nodes
 *
 * @typedef {object} Fact One thing that a label remembers.
 * @property {string} text
 * @property {number} vertex
 * @property {string} badge What to write beside the vertex.
 * @property {number} mate The other end of the vertex's fragment.
 * @property {number} block The vertex that stands for its component.
 *
 * @typedef {object} Label
 * @property {number} pass
 * @property {number} vnode NONE after the last item.
 * @property {"context" | "inside" | "needs"} view
 * @property {number} number Among the labels at this vnode.
 * @property {number} step That made it.
 *
 * @typedef {object} Step
 * @property {number} pass
 * @property {number} from
 * @property {number} with
 * @property {number} to
 * @property {number} vnode Of the candidate.
 * @property {number} item
 * @property {boolean} chosen
 * @property {"new" | "merged" | "pruned" | "skipped"} outcome
 * @property {string} why It was pruned.
 * @property {number[]} facts
 *
 * @typedef {object} Recording
 * @property {boolean} complete Else it holds only the first steps, if any.
 * @property {string[]} passes The method of each.
 * @property {Fact[]} facts
 * @property {Label[]} labels
 * @property {Step[]} steps
 * @property {{label: number, node: number}[]} origins What the last builder made of its labels.
 *     The node is NONE if a later pass replaced it.
 *
 * @typedef {object} Bar The largest of some vnodes that are neighbours in the vtree.
 * @property {number} vnode
 * @property {number} id
 * @property {number} states
 * @property {number} nodes
 * @property {number} size
 *
 * @typedef {{width: number, peak: number, nodes: number, size: number} | null} Trial Null if
 *     it was given up.
 * @typedef {{form: string, vtree: string, trials: Trial[]}} Comparison
 *
 * @typedef {object} Item
 * @property {string} name
 * @property {string} mark
 * @property {number} edge The one that it is, or that is its variable's key; or NONE.
 * @property {number} vertex Likewise.
 * @property {boolean} absent Lookahead found it in no solution.
 *
 * @typedef {object} Page Whatever is too large to show is null or empty.
 * @property {string} title
 * @property {string} summary
 * @property {"edges" | "vertices" | "items"} kind
 * @property {Item[]} items
 * @property {string[]} vertices
 * @property {[number, number][]} edges
 * @property {Vnode[]} vnodes
 * @property {Diagram | null} diagram
 * @property {string | null} graphPicture As SVG, like the next two.
 * @property {string | null} vtreePicture
 * @property {string | null} diagramPicture
 * @property {Recording} recording
 * @property {Bar[]} bars
 * @property {number} vnodesPerBar
 * @property {Comparison[]} comparison
 * @property {{heading: string, text: string}[]} stages
 */

const NONE = -1;
const BOTTOM = 0;
const EPSILON = 1;

/** @type {Page} */
const page = JSON.parse(document.getElementById("data")?.textContent ?? "");
const { labels, steps } = page.recording;

/** @param {number} from @param {number} to The end, which is left out. */
function range(from, to) {
    return Array.from({ length: to - from }, (_, i) => from + i);
}

/** @param {number[]} items */
function itemsOutside(items) {
    const inside = new Set(items);
    return range(0, page.items.length).filter((item) => !inside.has(item));
}

/** @param {number} from @param {number} to The items at these vnodes, ascending. */
function itemsAt(from, to) {
    const items = page.vnodes.slice(from, to).map((vnode) => vnode.item);
    return items.filter((item) => item !== NONE).sort((a, b) => a - b);
}

/** @param {number} vnode */
function itemsBelow(vnode) {
    return itemsAt(page.vnodes[vnode].first, vnode + 1);
}

/**
 * The vertices on which, or on whose edges, some of the items lie. Absent items do not count.
 * @param {number[]} items
 */
function verticesUnder(items) {
    const present = items.map((item) => page.items[item]).filter((item) => !item.absent);
    const ends = present.flatMap(({ edge, vertex }) => page.edges[edge] ?? [vertex]);
    return new Set(ends.filter((vertex) => vertex !== NONE));
}

/**
 * The vertices through which the items meet all the others: those that both sides touch, and, if
 * no item lies on an edge, the neighbours outside.
 * @param {number[]} items
 */
function frontierOf(items) {
    const [inner, outer] = [verticesUnder(items), verticesUnder(itemsOutside(items))];
    const reached = new Set(inner);
    if (page.items.every((item) => item.edge === NONE))
        for (const [u, v] of page.edges) {
            if (inner.has(u)) reached.add(v);
            if (inner.has(v)) reached.add(u);
        }
    return [...reached].filter((vertex) => outer.has(vertex)).sort((a, b) => a - b);
}

/** @param {number} node */
function decisionOf(node) {
    return page.diagram?.nodes[node - page.diagram.first];
}

/** @param {number} terminal X or ±X. */
function itemOf(terminal) {
    return (terminal >> 1) - 1;
}

/** The number of sets in each node. Children come before their parents. */
const counts = [0n, 1n, ...page.items.flatMap(() => [1n, 2n])];
for (const { elements } of page.diagram?.nodes ?? [])
    counts.push(elements.reduce((sum, [prime, sub]) => sum + counts[prime] * counts[sub], 0n));

/** The items that occur in each node's sets. @type {Set<number>[]} */
const occurring = [new Set(), new Set()];
page.items.forEach((_, item) => occurring.push(new Set([item]), new Set([item])));
for (const { elements } of page.diagram?.nodes ?? [])
    occurring.push(new Set(elements.flat().flatMap((child) => [...occurring[child]])));

/** @param {number} node The items below its vnode that none of its sets has. */
function ruledOutBy(node) {
    const decision = decisionOf(node);
    return decision ? itemsBelow(decision.vnode).filter((item) => !occurring[node].has(item)) : [];
}

/**
 * @param {number} node
 * @param {bigint} rank Below the node's count.
 * @returns {number[]} The node's set of that rank.
 */
function setOf(node, rank) {
    for (const [prime, sub] of decisionOf(node)?.elements ?? []) {
        const count = counts[prime] * counts[sub];
        if (rank < count)
            return [...setOf(prime, rank / counts[sub]), ...setOf(sub, rank % counts[sub])];
        rank -= count;
    }
    return node === EPSILON || rank > 0n ? [] : [itemOf(node)];
}

/** @param {number} node @param {number} most Sets of the node, evenly spread over its ranks. */
function someSets(node, most) {
    const count = counts[node] < most ? counts[node] : BigInt(most);
    const ranks = range(0, Number(count)).map((i) => (BigInt(i) * counts[node]) / count);
    return ranks.map((rank) => setOf(node, rank).sort((a, b) => a - b));
}

/**
 * @param {number} node
 * @returns {number[]} Items that complete any of the node's sets to a solution.
 */
function completionOf(node) {
    for (const parent of range(node + 1, counts.length))
        for (const [prime, sub] of decisionOf(parent)?.elements ?? [])
            if (prime === node || sub === node)
                return [...completionOf(parent), ...setOf(prime === node ? sub : prime, 0n)];
    return [];
}

/** @param {number[]} solution The labels of the last search through which it passes. */
function labelsPassedBy(solution) {
    const passed = new Set([NONE]);
    for (const step of steps.filter(({ pass }) => pass === steps[steps.length - 1].pass)) {
        const agrees = step.item === NONE || step.chosen === solution.includes(step.item);
        if (agrees && passed.has(step.from) && passed.has(step.with)) passed.add(step.to);
    }
    return [...passed].filter((label) => label !== NONE && labels[label].view !== "needs");
}

/**
 * The items that were taken on the way to a step, following the steps that first made its labels.
 * @param {Step} step
 * @returns {number[]}
 */
function takenBy(step) {
    const sources = [step.from, step.with].filter((label) => label !== NONE);
    const earlier = sources.flatMap((label) => takenBy(steps[labels[label].step]));
    return step.item !== NONE && step.chosen ? [...earlier, step.item] : earlier;
}

/** @param {Pick<Label, "view" | "vnode">} label The items whose fate the label sums up. */
function decidedBy({ view, vnode }) {
    if (view === "needs") return [];
    if (view === "inside") return itemsBelow(vnode);
    return itemsAt(0, vnode === NONE ? page.vnodes.length : page.vnodes[vnode].first);
}

/** @param {Step} step */
function factsOf(step) {
    return step.facts.map((fact) => page.recording.facts[fact]).sort((a, b) => a.vertex - b.vertex);
}
