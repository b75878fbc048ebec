// A row of observations, turns and shadow for each satellite, along a UTC axis that zooms.
import { byId } from "./dom.js";
import { count, utc } from "./figures.js";
import { colour } from "./palette.js";
import { Stage } from "./stage.js";
import { observationLine, pointingOf, turnOf } from "./wording.js";

/** @import { Picked, Picker } from "./picker.js" */
/** @import { Observation, Plan } from "./plan.js" */
/** @typedef {{startS: number, endS: number}} Span */

const namesPx = 124;
const axisPx = 24;

/** Low enough to share a screen with the map. It ends in mid-row, which shows that there are more. */
const mostRowsPx = 262;

/** Seconds across the canvas. */
const timelineSpans = { least: 20, close: 600 };

export class Timeline {
  #scroller = byId("timeline-scroller");
  #whole = libraries.scaleUtc();

  /**
   * @param {Plan} plan
   * @param {Picker} picker
   */
  constructor(plan, picker) {
    this.plan = plan;
    this.picker = picker;
    this.stage = new Stage("timeline", this);

    const { horizonS, satellites } = plan.data;
    const [firstS, lastS] = horizonS === null ? [plan.data.firstS, plan.data.lastS] : [0, horizonS];
    byId("shadow-key").hidden = satellites.every((satellite) => satellite.shadows.length === 0);
    const marginS = Math.max(timelineSpans.least, (lastS - firstS) / 100);
    this.spanS = lastS - firstS + 2 * marginS;
    this.#whole.domain([plan.instant(firstS - marginS), plan.instant(lastS + marginS)]);

    // The canvas stays in place and draws the rows that are scrolled to, so a fleet may be of any size.
    this.rowPx = plan.timelines.length > 10 ? 18 : 26;
    const rowsPx = plan.timelines.length * this.rowPx;
    this.#scroller.style.setProperty("--shown", `${axisPx + Math.min(rowsPx, mostRowsPx)}px`);
    this.#scroller.style.setProperty("--beyond", `${Math.max(0, rowsPx - mostRowsPx)}px`);
    this.#scroller.addEventListener("scroll", () => this.stage.redraw());
    picker.listen((picked) => this.#show(picked));
  }

  fit() {
    const { zoom, width } = this.stage;
    this.#whole.range([namesPx, width]);
    zoom.extent([[namesPx, 0], [width, 0]]).translateExtent([[namesPx, 0], [width, 0]]);
    zoom.scaleExtent([1, this.spanS / timelineSpans.least]);
    this.stage.centre(0, 0, 1);
  }

  /** @param {CanvasRenderingContext2D} pen */
  draw(pen) {
    const { width, height } = this.stage;
    const { slot, observations } = this.picker.picked;
    const scale = this.#scale();
    const ticks = scale.ticks(width / 130);
    const rows = [...this.plan.timelines.keys()].filter((row) => this.#topOf(row) > 0 && this.#topOf(row) < height);

    for (const row of rows) {
      pen.fillStyle = colour(row === slot?.satellite ? "picked-row" : row % 2 ? "card" : "page");
      pen.fillRect(0, this.#topOf(row), width, this.rowPx);
      pen.fillStyle = colour("ink");
      pen.fillText(clipped(pen, this.plan.data.satellites[row]?.id ?? ""), 6, this.#topOf(row) + this.rowPx / 2);
    }

    pen.save();
    pen.rect(namesPx, 0, width, height);
    pen.clip();
    pen.fillStyle = colour("line");
    ticks.forEach((tick) => pen.fillRect(Math.round(scale(tick)), 0, 1, height));
    rows.forEach((row) => this.#drawRow(pen, row, scale));
    observations.forEach((observation) => this.#drawBar(pen, observation, scale, "picked"));

    if (slot && !observations.some((observation) => observation === slot)) {
      const [left, right] = this.#edgesOf(slot, scale);
      pen.strokeStyle = colour("missed");
      pen.lineWidth = 2;
      pen.strokeRect(left, this.#topOf(slot.satellite) + 1, right - left, this.rowPx - 2);
    }

    pen.restore();
    this.#drawAxis(pen, ticks, scale);
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  hitAt(x, y) {
    const scale = this.#scale();
    const away = (/** @type {Span} */ slot) => {
      const [left, right] = this.#edgesOf(slot, scale);
      return Math.max(left - x, x - right);
    };

    const row = x < namesPx || y < axisPx ? [] : this.plan.timelines[Math.floor((y - this.#topOf(0)) / this.rowPx)];
    const [observation] = (row ?? []).filter((slot) => away(slot) < 5).sort((a, b) => away(a) - away(b));
    const turning = row?.find((one) => away(turnBefore(one)) < 0);
    const hit = observation ?? turning;
    return hit && {
      label: observation ? observationLine(this.plan, hit) : `turn of ${turnOf(hit)}`,
      pick: () => this.picker.pickObservation(hit, this),
    };
  }

  /** @param {Picked} picked */
  #show({ slot, origin }) {
    if (slot && origin !== this) {
      const closeness = Math.max(this.stage.view.k, this.spanS / timelineSpans.close);
      this.stage.centre(this.#whole(this.plan.instant((slot.startS + slot.endS) / 2)), 0, closeness);
      this.#scroller.scrollTop = slot.satellite * this.rowPx - mostRowsPx / 2;
    }

    this.stage.canvas.ariaLabel = slot
      ? `Timeline, marking ${this.plan.satelliteOf(slot)} at ${this.plan.time(slot.startS)}`
      : "Timeline";
    this.stage.redraw();
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} row
   * @param {(instant: Date) => number} scale
   */
  #drawRow(pen, row, scale) {
    const top = this.#topOf(row);

    /** @type {(span: Span, heightPx: number) => void} */
    const fill = (span, heightPx) => {
      const [left, right] = this.#edgesOf(span, scale);
      pen.fillRect(left, top + (this.rowPx - heightPx) / 2, right - left, heightPx);
    };

    pen.fillStyle = colour("shadow");
    this.plan.data.satellites[row]?.shadows.forEach(([startS, endS]) => fill({ startS, endS }, this.rowPx));
    const inView = (this.plan.timelines[row] ?? []).filter(({ startS, endS, turnS }) => {
      const [left, right] = this.#edgesOf({ startS: startS - turnS, endS }, scale);
      return right > namesPx && left < this.stage.width;
    });
    pen.fillStyle = colour("turn");
    inView.forEach((observation) => fill(turnBefore(observation), 6));
    inView.forEach((observation) => this.#drawBar(pen, observation, scale, "captured"));
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Observation} observation
   * @param {(instant: Date) => number} scale
   * @param {"captured" | "picked"} look
   */
  #drawBar(pen, observation, scale, look) {
    const [left, right] = this.#edgesOf(observation, scale);
    const top = this.#topOf(observation.satellite);
    pen.fillStyle = colour(look);
    pen.fillRect(left, top + 2, Math.max(right - left, look === "picked" ? 4 : 1.5), this.rowPx - 4);
    if (right - left > 50) {
      const targets = count(observation.captured.length, "target");
      const [first, second] = observation.captured;
      const name = first && !second ? first.label : targets;
      const label = [`${name}, ${pointingOf(observation)}`, name, targets]
        .find((text) => pen.measureText(text).width + 8 < right - left);
      pen.fillStyle = colour("card");
      pen.fillText(label ?? "", left + 4, top + this.rowPx / 2);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Date[]} ticks
   * @param {(instant: Date) => number} scale
   */
  #drawAxis(pen, ticks, scale) {
    pen.fillStyle = colour("card");
    pen.fillRect(0, 0, this.stage.width, axisPx);
    pen.fillStyle = colour("faint");
    pen.fillText(`${utc(ticks[0] ?? this.plan.instant(0)).slice(0, 10)} UTC`, 6, axisPx / 2);
    pen.textAlign = "center";
    const hasSeconds = ticks.some((tick) => tick.getUTCSeconds() > 0);
    for (const tick of ticks.filter((instant) => scale(instant) < this.stage.width - 24)) {
      const [day = "", time = ""] = utc(tick).split(" ");
      const label = time === "00:00:00" && tick !== ticks[0] ? day : time.slice(0, hasSeconds ? 8 : 5);
      pen.fillText(label, scale(tick), axisPx / 2);
    }
  }

  #scale() {
    return this.stage.view.rescaleX(this.#whole);
  }

  /** @param {number} row */
  #topOf(row) {
    return axisPx + row * this.rowPx - this.#scroller.scrollTop;
  }

  /**
   * @param {Span} span
   * @param {(instant: Date) => number} scale
   * @returns {[number, number]}
   */
  #edgesOf({ startS, endS }, scale) {
    return [scale(this.plan.instant(startS)), scale(this.plan.instant(endS))];
  }
}

/** @param {Observation} observation */
function turnBefore({ startS, turnS }) {
  return { startS: startS - turnS, endS: startS };
}

/**
 * A satellite's name, cut to fit beside its row.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} name
 */
function clipped(pen, name) {
  const letters = [...name].slice(0, 40);
  while (pen.measureText(letters.join("")).width > namesPx - 20) {
    letters.pop();
  }

  return letters.join("") === name ? name : `${letters.join("")}…`;
}
