// What each satellite and each station does, in a row of its own, along a UTC axis that zooms.
import { byId } from "./dom.js";
import { count, utc } from "./figures.js";
import { extentOf } from "./footprints.js";
import { colour } from "./palette.js";
import { Stage } from "./stage.js";
import { contactLine, observationLine, outageOf, pointingOf, turnOf } from "./wording.js";

/** @import { Picked, Picker } from "./picker.js" */
/** @import { Contact, Observation, Plan } from "./plan.js" */
/** @typedef {{startS: number, endS: number}} Stretch */

const namesPx = 124;
const axisPx = 24;

/** Low enough to share a screen with the map. It ends in mid-row, which shows that there are more. */
const mostRowsPx = 298;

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

    /** The satellites, and then the stations. */
    this.rows = [...satellites, ...plan.stations];

    /** By satellite, where the previous plan had what is now dropped or moved. */
    this.vacated = satellites.map(({ id }) => (plan.data.changes ?? [])
      .flatMap(({ kind, before }) => (kind !== "adjusted" && before?.satelliteId === id ? [before] : [])));
    byId("shadow-key").hidden = satellites.every((satellite) => satellite.shadows.length === 0);
    document.body.classList.toggle("no-stations", plan.stations.length === 0);
    document.body.classList.toggle("no-outages", this.rows.every(({ outages }) => outages.length === 0));
    const marginS = Math.max(timelineSpans.least, (lastS - firstS) / 100);
    this.spanS = lastS - firstS + 2 * marginS;
    this.#whole.domain([plan.instant(firstS - marginS), plan.instant(lastS + marginS)]);

    // The canvas stays in place and draws the rows that are scrolled to, so a fleet may be of any size.
    this.rowPx = this.rows.length > 10 ? 18 : 26;
    const rowsPx = this.rows.length * this.rowPx;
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
    const { slot, observations, contact, station } = this.picker.picked;
    const scale = this.#scale();
    const ticks = scale.ticks(width / 130);
    const rows = [...this.rows.keys()].filter((row) => this.#topOf(row) > 0 && this.#topOf(row) < height);

    for (const row of rows) {
      const isPicked = row === (slot ?? contact)?.satellite || this.rows[row] === station;
      pen.fillStyle = colour(isPicked ? "picked-row" : row % 2 ? "card" : "page");
      pen.fillRect(0, this.#topOf(row), width, this.rowPx);
      pen.fillStyle = colour(this.#stationIn(row) ? "contact" : "ink");
      const name = `${this.#stationIn(row) ? "▲ " : ""}${this.rows[row]?.id}`;
      pen.fillText(clipped(pen, name), 6, this.#topOf(row) + this.rowPx / 2);
    }

    pen.save();
    pen.rect(namesPx, 0, width, height);
    pen.clip();
    pen.fillStyle = colour("line");
    ticks.forEach((tick) => pen.fillRect(Math.round(scale(tick)), 0, 1, height));
    this.#drawFrozen(pen, scale);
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
    const away = (/** @type {Stretch} */ slot) => {
      const [left, right] = this.#edgesOf(slot, scale);
      return Math.max(left - x, x - right);
    };

    const index = x < namesPx || y < axisPx ? -1 : Math.floor((y - this.#topOf(0)) / this.rowPx);
    const row = this.plan.timelines[index];
    const [contact] = this.#contactsIn(index).filter((one) => away(one) < 3)
      .sort((a, b) => this.#awayDown(index, a, y) - this.#awayDown(index, b, y) || away(a) - away(b));
    const [observation] = (row ?? []).filter((slot) => away(slot) < 5).sort((a, b) => away(a) - away(b));
    if (contact && (!observation || this.#awayDown(index, contact, y) === 0)) {
      return { label: contactLine(this.plan, contact), pick: () => this.picker.pickContact(contact, this) };
    }

    const outage = this.rows[index]?.outages.find(([startS, endS]) => away({ startS, endS }) < 0);
    if (outage && !observation) {
      return { label: `Outage of ${this.rows[index]?.id} from ${outageOf(this.plan, outage)}` };
    }

    const turning = row?.find((one) => away(turnBefore(one)) < 0);
    const hit = observation ?? turning;
    return hit && {
      label: observation ? observationLine(this.plan, hit) : `turn of ${turnOf(hit)}`,
      pick: () => this.picker.pickObservation(hit, this),
    };
  }

  /** @param {Picked} picked */
  #show({ slot, target, observations, contact, station, origin }) {
    const span = slot ?? contact;
    if (span && origin !== this) {
      const closeS = Math.max(timelineSpans.close, 2 * (span.endS - span.startS));
      const closeness = contact ? this.spanS / closeS : Math.max(this.stage.view.k, this.spanS / timelineSpans.close);
      this.stage.centre(this.#whole(this.plan.instant((span.startS + span.endS) / 2)), 0, closeness);
      this.#scroller.scrollTop = span.satellite * this.rowPx - mostRowsPx / 2;
    } else if (target?.area && observations.length > 0) {
      const [firstS, lastS] = extentOf(observations.flatMap(({ startS, endS }) => [startS, endS]));
      const closeness = this.spanS / Math.max(timelineSpans.close, 1.2 * (lastS - firstS));
      this.stage.centre(this.#whole(this.plan.instant((firstS + lastS) / 2)), 0, closeness);
    } else if (station) {
      this.fit();
      this.#scroller.scrollTop = this.rows.indexOf(station) * this.rowPx - mostRowsPx / 2;
    }

    this.stage.canvas.ariaLabel = span
      ? `Timeline, marking ${this.plan.satelliteOf(span)} at ${this.plan.time(span.startS)}`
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

    /** @type {(span: Stretch, heightPx: number) => void} */
    const fill = (span, heightPx) => {
      const [left, right] = this.#edgesOf(span, scale);
      pen.fillRect(left, top + (this.rowPx - heightPx) / 2, right - left, heightPx);
    };

    pen.fillStyle = colour("shadow");
    this.plan.data.satellites[row]?.shadows.forEach(([startS, endS]) => fill({ startS, endS }, this.rowPx));
    pen.fillStyle = colour("outage");
    this.rows[row]?.outages.forEach(([startS, endS]) => fill({ startS, endS }, this.rowPx));
    const inView = (this.plan.timelines[row] ?? []).filter(({ startS, endS, turnS }) => {
      const [left, right] = this.#edgesOf({ startS: startS - turnS, endS }, scale);
      return right > namesPx && left < this.stage.width;
    });
    pen.fillStyle = colour("turn");
    inView.forEach((observation) => fill(turnBefore(observation), 6));
    inView.forEach((observation) => this.#drawBar(pen, observation, scale, lookOf(observation)));
    pen.fillStyle = colour("dropped");
    for (const [left, right] of (this.vacated[row] ?? []).map((span) => this.#edgesOf(span, scale))) {
      pen.fillRect(left - 1, top, Math.max(right - left, 1) + 2, 4);
    }

    this.#contactsIn(row).forEach((contact) => this.#drawContact(pen, row, contact, scale));
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {(instant: Date) => number} scale
   */
  #drawFrozen(pen, scale) {
    const [left, right] = this.#edgesOf({ startS: 0, endS: this.plan.data.freezeS ?? 0 }, scale);
    if (right > left) {
      pen.fillStyle = colour("frozen");
      pen.fillRect(left, 0, right - left, this.stage.height);
      pen.fillStyle = colour("frozen-line");
      pen.fillRect(right - 1, 0, 2, this.stage.height);
    }
  }

  /**
   * In a station's row, the time to set up comes before it.
   * @param {CanvasRenderingContext2D} pen
   * @param {number} row
   * @param {Contact} contact
   * @param {(instant: Date) => number} scale
   */
  #drawContact(pen, row, contact, scale) {
    const [left, right] = this.#edgesOf(contact, scale);
    const [top, height] = this.#laneOf(row, contact);
    const setup = scale(this.plan.instant(contact.startS - (this.#stationIn(row)?.setupS ?? 0)));
    pen.fillStyle = colour("setup");
    pen.fillRect(setup, top, left - setup, height);
    pen.fillStyle = colour(contact === this.picker.picked.contact ? "picked" : "contact");
    pen.fillRect(left, top, Math.max(right - left, 1.5), height);
    const label = this.plan.satelliteOf(contact);
    if (height >= 12 && pen.measureText(label).width + 8 < right - left) {
      pen.fillStyle = colour("card");
      pen.fillText(label, left + 4, top + height / 2);
    }
  }

  /**
   * A contact's top and height. A satellite may image meanwhile, and a station has a lane for each antenna.
   * @param {number} row
   * @param {Contact} contact
   * @returns {[number, number]}
   */
  #laneOf(row, contact) {
    const antennas = this.#stationIn(row)?.antennas;
    const lanePx = (this.rowPx - 3) / (antennas ?? 2.5);
    const top = antennas ? 2 + contact.antenna * lanePx : this.rowPx - lanePx;
    return [this.#topOf(row) + top, Math.max(1, lanePx - 1)];
  }

  /**
   * How far a height lies outside a contact's lane.
   * @param {number} row
   * @param {Contact} contact
   * @param {number} y
   */
  #awayDown(row, contact, y) {
    const [top, height] = this.#laneOf(row, contact);
    return Math.max(0, top - y, y - top - height);
  }

  /** @param {number} row */
  #stationIn(row) {
    return this.plan.stations[row - this.plan.timelines.length];
  }

  /** @param {number} row */
  #contactsIn(row) {
    return this.plan.downlinks[row] ?? this.#stationIn(row)?.contacts ?? [];
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Observation} observation
   * @param {(instant: Date) => number} scale
   * @param {"captured" | "changed" | "failed" | "picked"} look
   */
  #drawBar(pen, observation, scale, look) {
    const [left, right] = this.#edgesOf(observation, scale);
    const top = this.#topOf(observation.satellite);
    pen.fillStyle = colour(look);
    pen.fillRect(left, top + 2, Math.max(right - left, look === "captured" ? 1.5 : 4), this.rowPx - 4);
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
   * @param {Stretch} span
   * @param {(instant: Date) => number} scale
   * @returns {[number, number]}
   */
  #edgesOf({ startS, endS }, scale) {
    return [scale(this.plan.instant(startS)), scale(this.plan.instant(endS))];
  }
}

/** @param {Observation} observation */
function lookOf({ status }) {
  return status === "changed" || status === "failed" ? status : "captured";
}

/** @param {Observation} observation */
function turnBefore({ startS, turnS }) {
  return { startS: startS - turnS, endS: startS };
}

/**
 * A name, cut to fit beside its row. Its end is kept, since that often tells one satellite from the next.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} name
 */
function clipped(pen, name) {
  const [head, tail] = [[...name].slice(0, -3).slice(0, 40), [...name].slice(-3).join("")];
  let text = name;
  while (pen.measureText(text).width > namesPx - 8 && head.pop()) {
    text = `${head.join("")}…${tail}`;
  }

  return text;
}
