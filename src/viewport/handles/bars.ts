// What the page lays over the view, and how handles stay clear of it. Lengths are in pixels, and are the most that
// each bar takes, so that a marker does not hop as a bar's text changes.
import { Vector2 } from 'three';

interface Bars {
  readonly hasTimeline: boolean;
  readonly hasTools: boolean;
}

/** A marker's radius and a little air. */
const CLEARANCE = 22;
const MARKER_WIDTH = 34;
const TOP_BAR = { height: 42, invitationWidth: 380, frameTimeWidth: 120 };
/** The frame time with the view cube under it. */
const CORNER = { width: TOP_BAR.frameTimeWidth, height: 132 };
const TIMELINE = { width: 640, height: matchMedia('(pointer: coarse)').matches ? 112 : 76 };
const TOOL_STRIP = { width: 54, height: 220 };

/** The nearest place to a point where a marker is inside the view and under none of its bars. */
function inTheOpen(point: Vector2, size: Vector2, { hasTimeline, hasTools }: Bars): Vector2 {
  const place = point.clone().clamp(new Vector2(CLEARANCE, CLEARANCE), size.clone().subScalar(CLEARANCE));
  const isCentral = (axis: 'x' | 'y', length: number) =>
    Math.abs(place[axis] - size[axis] / 2) < length / 2 + CLEARANCE;
  const lowest = hasTimeline && isCentral('x', TIMELINE.width) ? size.y - TIMELINE.height - CLEARANCE : size.y;
  place.y = Math.min(place.y, lowest);
  const [left, below] = [size.x - CORNER.width - CLEARANCE, CORNER.height + CLEARANCE];
  if (place.x > left && place.y < below) {
    // A light beyond the right edge stays on that edge.
    const goesDown = point.x > place.x || below - place.y < place.x - left;
    if (goesDown && below <= lowest) place.y = below;
    else place.x = left;
  }
  if (isCentral('x', TOP_BAR.invitationWidth)) place.y = Math.max(place.y, TOP_BAR.height + CLEARANCE);
  if (hasTools && isCentral('y', TOOL_STRIP.height)) place.x = Math.max(place.x, TOOL_STRIP.width + CLEARANCE);
  return place;
}

/** Where the markers of some points go. Those that wait away from their points queue up, so that none hides another. */
export function placeMarkers(points: readonly Vector2[], size: Vector2, bars: Bars): Vector2[] {
  const places = points.map((point) => inTheOpen(point, size, bars));
  const taken = places.filter((place, at) => place.equals(points[at]));
  return places.map((first, at) => {
    if (first.equals(points[at])) return first;
    const axis = first.y === points[at].y ? 'y' : 'x';
    const step = new Vector2();
    step[axis] = first[axis] < size[axis] / 2 ? MARKER_WIDTH : -MARKER_WIDTH;
    const queue = points.map((_, count) => inTheOpen(first.clone().addScaledVector(step, count), size, bars));
    const place = queue.find((each) => taken.every((other) => other.distanceTo(each) > MARKER_WIDTH - 2)) ?? first;
    taken.push(place);
    return place;
  });
}

/** Whether any handle of a drawing that fills the view lies in the corner where the frame time is shown. */
export function reachesFrameTime(drawing: Element): boolean {
  const view = drawing.getBoundingClientRect();
  return [...drawing.querySelectorAll('.edge, .grip')].some((handle) => {
    const { left, right, top, bottom } = handle.getBoundingClientRect();
    const isInView = right > left && bottom > view.top && left < view.right;
    return isInView && top < view.top + TOP_BAR.height && right > view.right - TOP_BAR.frameTimeWidth;
  });
}
