// Small tools for building elements, and the View: a picture that fits its box, zooms, and whose
// parts can be picked with the mouse or the arrow keys. Names only ever become text nodes.
"use strict";

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {Node | string} Child */

/** @param {string} id */
function byId(id) {
    const element = document.getElementById(id);
    if (!element) throw new Error(`the page has no #${id}`);
    return element;
}

/**
 * @template {Element} T
 * @param {T} element @param {Attributes} attributes @param {Child[]} children
 */
function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
    element.append(...children);
    return element;
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
function html(tag, attributes, ...children) {
    return fill(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
function svg(tag, attributes, ...children) {
    return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {Child} text @param {() => void} action */
function button(text, action) {
    const element = html("button", {}, text);
    element.addEventListener("click", action);
    return element;
}

/** @param {number | bigint} count @param {string} noun */
function counted(count, noun) {
    return `${count.toLocaleString("en")} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

/**
 * Graphviz's SVG as an element. An id such as "vnode-3" becomes data-vnode="3", so that the
 * picture can be copied.
 * @param {string} text
 */
function parsePicture(text) {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    for (const title of picture.querySelectorAll("title")) title.remove();
    for (const part of picture.querySelectorAll("[id]")) {
        const [kind, number] = part.id.split("-");
        part.removeAttribute("id");
        if (number) part.setAttribute(`data-${kind}`, number);
    }
    picture.removeAttribute("width");
    picture.removeAttribute("height");
    return document.importNode(picture, true);
}

/** @param {Element} part */
function centerOf(part) {
    const box = part.getBoundingClientRect();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** @type {Record<string, [number, number] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

class View {
    /**
     * @param {string} id Of the box.
     * @param {string} kind The parts with a data-KIND attribute can be picked.
     * @param {(number: number) => void} [onPick]
     */
    constructor(id, kind, onPick) {
        this.box = byId(id);
        this.kind = kind;
        this.onPick = onPick;
        this.zoom = 1;
        this.box.tabIndex = 0;
        fill(this.box, { role: "application", "aria-label": `Picture of the ${id}` }, []);
        this.box.classList.toggle("pickable", onPick !== undefined);
        this.box.addEventListener("click", ({ target }) => {
            if (target instanceof Element) this.pick(target.closest(`[data-${kind}]`));
        });
        this.box.addEventListener("keydown", (event) => this.press(event));
        new ResizeObserver(() => this.fit()).observe(this.box);
    }

    /** @param {Element} picture */
    show(picture) {
        this.box.replaceChildren(picture);
        this.fit();
    }

    /** Fills the box, unless the text would become too small to read: then the box scrolls. */
    fit() {
        const picture = this.box.firstElementChild;
        if (!(picture instanceof SVGSVGElement)) return;
        const { width, height } = picture.viewBox.baseVal;
        const [across, down] = [this.box.offsetWidth - 20, this.box.offsetHeight - 20];
        const fitting = Math.min(across / width, down / height, 2.5);
        const scale = Math.max(fitting, 0.6) * this.zoom;
        picture.style.width = `${width * scale}px`;
        picture.style.height = `${height * scale}px`;
    }

    /** @param {number} factor */
    zoomBy(factor) {
        this.zoom = Math.min(Math.max(this.zoom * factor, 0.1), 8);
        this.fit();
        this.reveal();
    }

    parts() {
        return [...this.box.querySelectorAll(`[data-${this.kind}]`)];
    }

    /** @param {Element} part */
    numberOf(part) {
        return Number(part.getAttribute(`data-${this.kind}`));
    }

    /** @param {Element | null | undefined} part */
    pick(part) {
        if (part) this.onPick?.(this.numberOf(part));
    }

    /** @param {number} picked @param {number[]} related */
    mark(picked, related = []) {
        for (const part of this.parts()) {
            part.classList.toggle("picked", this.numberOf(part) === picked);
            part.classList.toggle("related", related.includes(this.numberOf(part)));
        }
        this.reveal();
    }

    /** Scrolls the box, but not the page, to the part that matters most. */
    reveal() {
        const part = this.box.querySelector(".picked") ?? this.box.querySelector(".related");
        if (!part) return;
        const [from, to] = [centerOf(this.box), centerOf(part)];
        const [x, y] = [to.x - from.x, to.y - from.y];
        if (Math.abs(x) > 0.4 * this.box.clientWidth) this.box.scrollLeft += x;
        if (Math.abs(y) > 0.4 * this.box.clientHeight) this.box.scrollTop += y;
    }

    /** @param {[number, number]} direction With nothing picked, the topmost part. */
    neighbour([dx, dy]) {
        const picked = this.box.querySelector(".picked");
        const origin = picked && centerOf(picked);
        /** @param {Element} part */
        const distance = (part) => {
            const { x, y } = centerOf(part);
            if (!origin) return y;
            const ahead = (x - origin.x) * dx + (y - origin.y) * dy;
            const aside = Math.abs((x - origin.x) * dy + (y - origin.y) * dx);
            return ahead > 0.5 ? ahead + 2 * aside : Infinity;
        };
        const choices = this.parts().map((part) => ({ part, distance: distance(part) }));
        const ahead = choices.filter((choice) => choice.distance < Infinity);
        return ahead.sort((a, b) => a.distance - b.distance)[0]?.part;
    }

    /** @param {KeyboardEvent} event */
    press(event) {
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        const direction = DIRECTIONS[event.key];
        if (direction && this.onPick) this.pick(this.neighbour(direction));
        else if (event.key === "+" || event.key === "=") this.zoomBy(1.25);
        else if (event.key === "-") this.zoomBy(0.8);
        else return;
        event.preventDefault();
    }
}
