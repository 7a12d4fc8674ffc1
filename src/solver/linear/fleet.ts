import type { FleetAttempt, FleetTask } from "../core/fleet";
import type { Work } from "../core/work";

export function suitsFleetLinear(task: FleetTask): boolean {
  return !task;
}

export function* solveFleetLinear(attempt: FleetAttempt): Work {
  if (!attempt) yield;
}
