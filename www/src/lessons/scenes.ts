// The built-in lesson. `tests/page/lessons.test.js` checks each answer against the run that its link sets up.
import type { FormulaName } from "../ui/dom";

export type Scene = { title: string; link: string; question: string; answer?: string; formula?: FormulaName };

export const SCENES: Scene[] = [
  {
    title: "What a prox step does",
    link: "view=geometry&method=forward-backward&penalty=0.25&frame=1&x1=-0.6&x2=0.3",
    question: "A gradient step follows f and ignores the penalty. What does the prox of λ‖x‖₁ do to the point next?",
    answer:
      "It pulls every coordinate towards zero by the same amount, αλ. One that is closer than that becomes exactly zero. This is how the paths land on an axis and stay there.",
    formula: "softThreshold",
  },
  {
    title: "Conditioning",
    link: "delta=0.5&lambda=0&samples=60&features=120&runs=forward-backward.1&pin=(delta%3D0.1%26lambda%3D0%26samples%3D60%26features%3D120%26runs%3Dforward-backward.1)",
    question:
      "The faint curve is gradient descent at δ = 0.1. We raise δ to 0.5, which flattens some directions of f. What becomes of the slope?",
    answer:
      "It is still a straight line, but a far shallower one. The step is set by the steepest curvature L, while progress is set by the flattest, μ. The work grows as L/μ = cond(A)².",
    formula: "contraction",
  },
  {
    title: "λ and sparsity",
    link: "view=solution&data=diabetes&scale=sum&lambda=200&k=50",
    question:
      "Ten measurements predict the course of diabetes. As λ grows, do all ten coefficients shrink to zero together?",
    answer:
      "No: they reach exactly zero one after another. At this λ only BMI, S5, BP and S3 are left, and BMI is the last to go. Drag λ along the path.",
    formula: "sparsity",
  },
  {
    title: "How large may a step be?",
    link: "delta=0.1&lambda=0&samples=60&features=120&runs=forward-backward.1,forward-backward.2,forward-backward.own&step=2.05&budget=2000",
    question: "Three runs take the steps 1/L, 2/L and 2.05/L on a plain quadratic. Which of them converge?",
    answer:
      "Only the first. At 2/L the error along the steepest direction changes sign for ever without shrinking, and just beyond it the error grows. Everything shorter than 2/L is safe.",
    formula: "stability",
  },
  {
    title: "Momentum and its ripples",
    link: "delta=0.5&lambda=0.003&samples=60&features=120&runs=forward-backward.1,fista.1,fista-restart.1&budget=4000",
    question: "FISTA adds momentum to the same step. It should be faster, but will F fall at every iteration?",
    answer:
      "No: it overshoots and swings back, so F ripples, although it is far ahead of forward-backward. Dropping the momentum whenever it points uphill removes the ripples, and is faster still.",
    formula: "momentum",
  },
  {
    title: "The scout",
    link: "view=geometry&landscape=disc&scout=0.8&step=3&x1=-0.56&x2=0.16",
    question:
      "Extragradient first sends a scout y down the gradient. It then reads the gradient there. From which point does it step?",
    answer:
      "From x, not from the scout. The scout has already gone down the steep side of the valley, so its gradient points more along the floor. That is what makes a long step safe.",
    formula: "extragradient",
  },
  {
    title: "How the scout stalls",
    link: "delta=0.1&lambda=0&samples=60&features=120&runs=forward-backward.1,extragradient.1&scout=1&budget=10000",
    question:
      "The paper sends the scout a full step, s = 1/L. In the steepest direction it lands right at the bottom. What gradient does it report?",
    answer:
      "None in that direction, so x never moves along it and extragradient stalls. This is why condition C asks for s < 1/L. Lower s·L a little, and it converges.",
    formula: "stall",
  },
  {
    title: "The exact line search",
    link: "view=line-search&delta=0.9&k=2",
    question:
      "Theory allows steps up to about 2/L. If we search the whole line for the lowest F, how long will the steps be?",
    answer:
      "Many times longer: on the few columns that matter, f is much flatter than L says. Along the line F is piecewise quadratic, so one sweep over its breakpoints finds the global minimum.",
    formula: "search",
  },
  {
    title: "Promise and practice",
    link: "lambda=0.008&samples=60&features=120&runs=forward-backward.1,fista.1,extragradient.own&scout=0.3&step=0.7&theory=on&logx=on",
    question: "The theorems promise F − F* of order 1/k, and 1/k² with momentum. Will the runs follow their bounds?",
    answer:
      "They stay under them, and end far below. A bound must cover the worst convex problem there is. On this one the support settles, and from then on the error falls geometrically.",
    formula: "sublinear",
  },
];
