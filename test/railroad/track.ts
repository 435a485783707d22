import { boxesOf } from './support.js';

interface Point {
  x: number;
  y: number;
}

const place = (at: Point, from: Point, to: Point) =>
  `${at.x},${at.y} ${Math.sign(to.x - from.x)},${Math.sign(to.y - from.y)}`;

/**
 * Reads a diagram as a reader does, from its geometry alone: a train goes either way along any
 * rail, but never reverses or takes a corner. Returns the routes through at most `limit` boxes.
 */
export function routesThrough(svg: string, limit: number): string[] {
  const moves = new Map<string, { to: string; text: string }[]>();
  const oneWay = (a: Point, afterA: Point, beforeB: Point, b: Point, text: string) => {
    const from = place(a, a, afterA);
    moves.set(from, [...(moves.get(from) ?? []), { to: place(b, beforeB, b), text }]);
  };
  const join = (a: Point, b: Point, corner?: Point, text = '') => {
    oneWay(a, corner ?? b, corner ?? a, b, text);
    oneWay(b, corner ?? a, corner ?? b, a, text);
  };

  const path = /<path d="([^"]*)"/.exec(svg)![1]!;
  let at: Point = { x: 0, y: 0 };
  const bars: Point[] = [];
  for (const [, command, numbers] of path.matchAll(/([A-Za-z])([^A-Za-z]*)/g)) {
    const [a = 0, b = 0, c = 0, d = 0] = numbers!.match(/-?\d+/g)?.map(Number) ?? [];
    const by = (x: number, y: number) => ({ x: at.x + x, y: at.y + y });
    const ends = { M: { x: a, y: b }, H: { ...at, x: a }, V: { ...at, y: a } };
    const end = { ...ends, h: by(a, 0), v: by(0, a), q: by(c, d) }[command!] ?? by(a, b);
    if (command === 'q') join(at, end, by(a, b));
    if (command === 'v' && a === 14) bars.push(by(0, 7));
    while (/[HVhv]/.test(command!) && (at.x !== end.x || at.y !== end.y))
      join(at, (at = by(Math.sign(end.x - at.x), Math.sign(end.y - at.y))));
    at = end;
  }
  for (const { x, y, width, height, text } of boxesOf(svg))
    join({ x, y: y + height / 2 }, { x: x + width, y: y + height / 2 }, undefined, text);

  const [start, finish] = [
    `${bars[0]!.x + 3},${bars[0]!.y} 1,0`,
    `${bars[1]!.x},${bars[1]!.y} 1,0`,
  ];
  const reachable = new Map<string, { stops: { to: string; text: string }[]; ends: boolean }>();
  const coast = (from: string) => {
    if (reachable.has(from)) return reachable.get(from)!;
    const seen = new Set([from]);
    const stops = [];
    for (const state of seen)
      for (const move of moves.get(state) ?? []) {
        if (move.text) stops.push(move);
        else seen.add(move.to);
      }
    return reachable.set(from, { stops, ends: seen.has(finish) }).get(from)!;
  };
  const routes = new Set<string>();
  const trips = new Map([[start, { state: start, route: '' }]]);
  for (const { state, route } of trips.values()) {
    const { stops, ends } = coast(state);
    if (ends) routes.add(route);
    if (route.length < limit)
      for (const { to, text } of stops)
        trips.set(to + route + text, { state: to, route: route + text });
  }
  return [...routes].sort();
}
