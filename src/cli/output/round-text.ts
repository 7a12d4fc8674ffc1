import { counted, showFigure, showNumber } from "../../model/format";
import { clean, sum } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import { hasTimes, type Problem } from "../../model/problem";
import { daysOf, type DispatchedTrip } from "../../model/schedule/dispatch";
import { showStopTime, showWait } from "../../model/stop-time";
import { columns } from "./plan-text";

/** Each vehicle's name, with its trips below it, and below each trip its stops. */
export function roundLines(problem: Problem, plan: Plan): string[] {
  const days = daysOf(problem, plan);
  const stopLines = columns(days.flatMap(({ trips: stops }) => stops.map((stop) => stopCells(problem, stop))));
  let next = 0;
  return days.flatMap(({ name, trips: stops }) => [
    name.replace(/\s+/g, " "),
    ...stops.flatMap((stop, k) => [
      ...(stop.stop === 1 ? [`  ${tripHeading(problem, tripFrom(stops, k))}`] : []),
      `    ${stopLines[next++]}`,
    ]),
  ]);
}

function tripFrom(stops: readonly DispatchedTrip[], first: number): DispatchedTrip[] {
  let last = first;
  while (!stops[last].endsTrip) last++;
  return stops.slice(first, last + 1);
}

function tripHeading(problem: Problem, stops: readonly DispatchedTrip[]): string {
  const [{ trip, leaves }] = stops;
  const { time, back } = stops[stops.length - 1];
  const load = clean(sum(stops.map(({ quantity }) => quantity)));
  const heading = `Trip ${trip}: ${counted(stops.length, "stop")}, load ${showNumber(load)}`;
  if (!hasTimes(problem)) return heading;
  return `${heading}, leaves ${showStopTime(problem, leaves)}, back ${showStopTime(problem, clean(time + back))}`;
}

function stopCells(problem: Problem, stop: DispatchedTrip): string[] {
  const { destination, quantity, arrives, wait, time, cost, critical } = stop;
  const delivery = `${showNumber(quantity)} to ${destination}`;
  if (!hasTimes(problem)) return [delivery, `costs ${showFigure(problem, "cost", cost)}`];
  const remarks = [...(wait > 0 ? [`waits ${showWait(problem, wait)}`] : []), ...(critical ? ["critical"] : [])];
  return [
    delivery,
    `arrives ${showStopTime(problem, arrives)}`,
    `done ${showStopTime(problem, time)}`,
    remarks.join(", "),
  ];
}
