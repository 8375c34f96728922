import type { ReactElement } from "react";
import { BacktestWorkflow } from "./backtest/BacktestWorkflow";
import { BondMapping } from "./bond/BondMapping";
import { ContractsWorkflow } from "./contracts/ContractsWorkflow";
import { ExamplesWorkflow } from "./examples/ExamplesWorkflow";
import { ReferenceWorkflow } from "./functions/ReferenceWorkflow";
import { TailWorkflow } from "./tail/TailWorkflow";
import { UncertaintyWorkflow } from "./uncertainty/UncertaintyWorkflow";
import { VolatilityWorkflow } from "./volatility/VolatilityWorkflow";

/** A screen one level down from the navigation. */
export interface ListedScreen {
  /** The ribbon's commands name it. */
  readonly id: string;
  readonly group: "models" | "tools";
  readonly title: string;
  /** What it answers, for its group's list. */
  readonly question: string;
  readonly Screen: () => ReactElement;
}

export const LISTED_SCREENS: readonly ListedScreen[] = [
  { id: "tail", group: "models", title: "Tail", question: "How bad can a rare loss be?", Screen: TailWorkflow },
  {
    id: "volatility",
    group: "models",
    title: "Volatility",
    question: "How turbulent are markets today, and for how long?",
    Screen: VolatilityWorkflow,
  },
  {
    id: "backtest",
    group: "models",
    title: "Backtest",
    question: "Would each method have held in the past?",
    Screen: BacktestWorkflow,
  },
  {
    id: "uncertainty",
    group: "models",
    title: "Uncertainty",
    question: "How far could the figure be off, given the sample?",
    Screen: UncertaintyWorkflow,
  },
  {
    id: "contracts",
    group: "tools",
    title: "Contracts",
    question: "Price a contract on the worst returns.",
    Screen: ContractsWorkflow,
  },
  {
    id: "bond",
    group: "tools",
    title: "Bond mapping",
    question: "Map a bond's cash flows to a curve, and find its VaR.",
    Screen: BondMapping,
  },
  {
    id: "examples",
    group: "tools",
    title: "Examples",
    question: "Published figures, beside live formulas.",
    Screen: ExamplesWorkflow,
  },
  {
    id: "functions",
    group: "tools",
    title: "Functions",
    question: "Find a function, and put it in a cell.",
    Screen: ReferenceWorkflow,
  },
];
