// Every symbol and term of the page, explained once, for a student who knows gradient descent.
import { METHODS } from "../methods/runs";

export type Term = {
  name: string;
  meaning: string;
  /** A regular expression for it in running text. Where two match at one place, the longer wins. */
  words?: string;
  /** How it is written in a formula. */
  symbols?: string[];
  /** A student who knows gradient descent can guess it, so it is not underlined. */
  isFamiliar?: boolean;
};

const PROBLEM = {
  objective: {
    name: "F",
    meaning: "The objective: the number that every method tries to make small. It has two parts, F = f + g.",
    words: "F",
    symbols: ["F"],
  },
  optimum: {
    name: "F*",
    meaning:
      "The lowest value of F. A separate solver finds it beforehand, only to measure the runs; no method is told it.",
    words: "F\\*",
    symbols: ["F*"],
  },
  excess: {
    name: "F − F*",
    meaning:
      "The error: how far F still is above its lowest value F*. On a logarithmic axis, a straight line means that it shrinks by the same factor at every step.",
    words: "(?:error )?F − F\\*",
    symbols: ["error"],
  },
  smooth: {
    name: "f",
    meaning: "The smooth part of F, which has a gradient. It measures how badly Ax fits the data b.",
    words: "f",
    symbols: ["f"],
  },
  nonsmooth: {
    name: "g",
    meaning:
      "The part of F that has corners, so no gradient: the penalty λ‖x‖₁, or a constraint. The prox deals with it.",
    words: "g",
    symbols: ["g"],
  },
  iterate: {
    name: "x, x⁺",
    isFamiliar: true,
    meaning: "x is the current point, a vector of coefficients, and x⁺ is the next. x₀ is the start.",
    words: "x⁺|x₀|[Ii]terates?|[Cc]oefficients?",
    symbols: ["x"],
  },
  minimiser: {
    name: "x*",
    isFamiliar: true,
    meaning: "The minimiser: the point where F is lowest.",
    words: "x\\*",
    symbols: ["x*", "xj*"],
  },
  data: {
    name: "A, b",
    isFamiliar: true,
    meaning: "The data. A has a row for each of p samples and a column for each of n features; b holds the responses.",
    words: "(?<=[a-z] )A|[Ff]eatures?(?: n)?|[Ss]amples(?: p)?",
    symbols: ["A", "b"],
  },
  scale: {
    name: "w, the scale",
    meaning:
      "A constant weight on the fit: 1/n (“features”), 1 (“sum”, as the paper prints it) or 1/p (“samples”), for p samples of n features.",
    words: "Scale",
    symbols: ["w"],
  },
  norm: {
    name: "‖x‖, ‖x‖₁",
    meaning: "‖x‖ is the length of x, and ‖x‖₁ the sum of its entries’ absolute values.",
    words: "‖x‖₁",
    symbols: ["‖"],
  },
  lasso: {
    name: "LASSO",
    meaning: "Least squares plus the penalty λ‖x‖₁, which makes many coefficients exactly zero.",
    words: "LASSO",
  },
  lambda: {
    name: "λ, the penalty",
    meaning: "The weight of ‖x‖₁ in F. A larger λ leaves fewer nonzero coefficients.",
    words: "λ(?:, penalty)?",
    symbols: ["λ"],
  },
  lambdaMax: {
    name: "λ_max",
    meaning: "The smallest λ at which every coefficient of the minimiser is zero. λ’s slider ends there.",
    words: "λ_max",
  },
  support: {
    name: "Support, nonzeros",
    meaning:
      "The coefficients that are not zero. A run eventually finds those of the minimiser, and from then on only their columns of A matter.",
    words: "[Ss]upport|[Nn]onzeros?",
  },
  delta: {
    name: "δ, ill-conditioning",
    meaning:
      "Row i of A is divided by i to the power δ, so a larger δ makes the valleys of f narrower. That alone slows every method. But smaller rows also pull less against a fixed λ, so fewer coefficients stay nonzero, and that smaller problem can be the faster one.",
    words: "δ(?:, ill-conditioning)?",
  },
  hold: {
    name: "Hold",
    meaning:
      "What stays fixed as δ moves. With λ held, δ changes both the conditioning and the number of nonzeros. With the nonzeros held, λ is adjusted to keep their number, so the support cannot shrink.",
    words: "As δ moves, hold",
  },
  condition: {
    name: "cond(A)",
    meaning:
      "The condition number: A’s largest singular value over its smallest. The larger it is, the more the curvatures of f differ, and the narrower its valleys.",
    words: "cond\\(A\\)|(?:well|ill) conditioned|conditioning",
  },
  supportCondition: {
    name: "Conditioning on the support",
    meaning:
      "cond of just those columns of A whose coefficients are nonzero at the minimum. In a LASSO it sets the pace of a searched step, while a step of 1/L is still held back by the whole of A. With more columns than rows in A, it can exceed cond(A).",
    words: "conditioning on the support|cond\\(support\\)",
  },
  lipschitz: {
    name: "L",
    meaning:
      "The steepest curvature of f: the gradient changes by at most L for each unit that x moves. A gradient step of 1/L never raises f, and with its prox never raises F, so steps are given as multiples of it.",
    words: "(?:[12]/)?L",
    symbols: ["L"],
  },
  flattest: {
    name: "μ",
    meaning: "The flattest curvature of f that is not zero: that along its valley.",
    words: "μ",
    symbols: ["μ"],
  },
  ridge: {
    name: "Ridge",
    meaning: "Adds ridge·‖x‖²/2 to f, so that a convex F curves upwards in every direction.",
    words: "[Rr]idge",
    symbols: ["ridge"],
  },
  intercept: {
    name: "Intercept",
    meaning: "A constant added to every fitted value, with no penalty.",
    words: "intercept",
  },
  worstCase: {
    name: "Worst case",
    meaning:
      "The most that a method can be left from the minimum, over every convex problem. A semidefinite program proves that none is worse, and a run on the function that it finds confirms the value.",
    words: "worst case",
  },
  convex: {
    name: "Convex",
    isFamiliar: true,
    meaning: "Shaped like a bowl, so that every local minimum is the lowest. A nonconvex F may have several.",
    words: "(?:[Nn]on)?convex",
  },
  critical: {
    name: "Critical point",
    meaning: "A point that a step leaves where it is: a minimum, a saddle or a maximum.",
    words: "critical point|saddle",
  },
  offset: {
    name: "Offset",
    meaning: "How far x lies to one side of the valley’s floor. Each step multiplies it by the factor shown.",
    words: "offset",
    symbols: ["offset"],
  },
  contour: {
    name: "Contour",
    isFamiliar: true,
    meaning: "A line of equal F, as on a map. The stronger the tint, the lower it lies.",
    words: "[Cc]ontours?",
  },
} satisfies Record<string, Term>;

const STEPS = {
  ...METHODS,
  gradient: {
    name: "∇f",
    meaning: "The gradient of f: the direction in which it rises fastest. ∂ⱼf is its entry j.",
    symbols: ["∇", "∂j"],
  },
  prox: {
    name: "prox",
    meaning:
      "The step for g: it moves to a nearby point where g is no higher. For λ‖x‖₁ it pulls each coordinate towards zero by αλ, and stops at zero. For a constraint it goes to the nearest allowed point.",
    words: "[Pp]rox",
    symbols: ["prox"],
  },
  step: {
    name: "α, the step",
    isFamiliar: true,
    meaning: "How far a method moves along the gradient. α·L is its length in units of 1/L.",
    words: "α(?:·L(?:, step)?)?",
    symbols: ["α"],
  },
  ownStep: {
    name: "Own α",
    meaning:
      "A fixed step that you choose with the slider α·L, in units of 1/L. In the race it adds runs with that step.",
    words: "own α|α·L, own step",
  },
  stable: {
    name: "Longest stable step",
    meaning:
      "Past it, a method diverges on a quadratic: 2/L for forward-backward, 1.33/L for FISTA, and for extragradient nearly 8/L as s nears 1/L. From s = 1/L on, extragradient has none.",
    words: "longest stable step",
  },
  scout: {
    name: "y, the scout",
    meaning: "The trial point where extragradient reads the gradient. The method itself never moves there.",
    words: "scout(?: y)?",
    symbols: ["y"],
  },
  scoutStep: {
    name: "s, the scout step",
    meaning: "How far extragradient looks ahead. s·L is that length in units of 1/L.",
    words: "s·L(?:, scout step)?|s(?=\\s[=<≤])",
    symbols: ["s"],
  },
  momentum: {
    name: "z, t: momentum",
    meaning:
      "z is x carried on along the last step. The share that is carried on grows from 0 towards 1, as t⁺ = (1 + √(1 + 4t²))/2 from t = 1.",
    words: "[Mm]omentum",
    symbols: ["z", "t"],
  },
  backtracking: {
    name: "Backtracking",
    meaning: "A step rule that needs no L: it tries a step, and shortens it until f lies under its quadratic model.",
    words: "[Bb]acktracking",
  },
  exact: {
    name: "Exact line search",
    meaning: "A step rule that tries every α at once, and takes the one that gives the lowest F.",
    words: "[Ee]xact(?: line)?(?: search)?",
  },
  line: {
    name: "q(α)",
    meaning: "F after a step of length α. q(0) is F where the step starts: at x, or for FISTA at z.",
    words: "q\\(α\\)",
    symbols: ["q"],
  },
  breakpoint: {
    name: "Breakpoint",
    meaning: "A step length at which a coefficient meets or leaves zero, or a bound. Between two, q is a parabola.",
    words: "[Bb]reakpoints?",
  },
} satisfies Record<string, Term>;

const RUNS = {
  run: {
    name: "Run",
    isFamiliar: true,
    meaning: "One method with one rule for its step. Colour means the method, and dash the rule.",
    words: "Runs?",
  },
  iteration: {
    name: "Iteration",
    isFamiliar: true,
    meaning: "One step of a method. Formulas count them by k or m.",
    words: "Iterations?|^iterations?",
    symbols: ["k", "m"],
  },
  work: {
    name: "Work",
    meaning:
      "The cost so far, in products with A or Aᵀ: two for a gradient and two for an exact search. Unlike time, it is the same on every machine.",
    words: "[Ww]ork(?: budget| \\(.*\\))?",
  },
  status: {
    name: "Status",
    isFamiliar: true,
    meaning:
      "Converged: the error fell to the tolerance. Budget used up: the run was stopped before it got there. Stalled: it no longer gains. Diverged: F blew up.",
    words: "Status|budget used up",
  },
  tolerance: {
    name: "Tolerance",
    meaning: "The finishing line: a run has converged when (F − F*)/F* is this small.",
    words: "[Tt]olerance",
  },
  gap: {
    name: "Duality gap",
    meaning: "An upper bound on F − F* that a method can compute by itself, without knowing F*.",
    words: "duality gaps?|Gap",
  },
  stationarity: {
    name: "Stationarity",
    meaning: "L times the length of a forward-backward step of 1/L from here. It is zero at any critical point.",
    words: "[Ss]tationarity",
  },
  length: {
    name: "Length",
    isFamiliar: true,
    meaning: "How far the path travels, summed over its steps.",
    words: "Length",
  },
  seed: {
    name: "Seed",
    isFamiliar: true,
    meaning: "Picks the random data. A seed gives the same draws for every δ.",
    words: "Seed",
  },
} satisfies Record<string, Term>;

const THEORY = {
  paper: {
    name: "The paper",
    isFamiliar: true,
    meaning:
      "Nguyen, Pauwels, Richard and Suter, “Extragradient Method in Optimization: Convergence and Complexity”, JOTA 176 (2018).",
    words: "[Tt]he paper(?:’s)?",
  },
  conditions: {
    name: "C, C1, C2, C3",
    meaning:
      "The paper’s conditions on the two steps s and α. C asks for 0 < s < 1/L and s ≤ α. The other three narrow it, and promise more.",
    words: "(?:condition )?C[123]?",
  },
  bound: {
    name: "Bound",
    meaning: "What a theorem promises for every problem of its kind. It is withdrawn when its assumptions fail.",
    words: "^Bound|withdrawn",
  },
  constants: {
    name: "C, B and bₖ in a bound",
    meaning: "Constants that the paper works out from s, α and L alone.",
    symbols: ["C", "B", "bk"],
  },
  subgradient: {
    name: "ω, a subgradient",
    meaning: "What stands in for the gradient where F has a corner. ∂F is the set of them, and holds 0 at a minimum.",
    words: "[Ss]ubgradient",
    symbols: ["ω", "∂"],
  },
  kl: {
    name: "θ, the KL exponent",
    meaning:
      "After Kurdyka and Łojasiewicz: how flat F is at its minimum, from a sharp corner (0) through a parabola (½) to nearly level (towards 1). |x|^q/q has θ = 1 − 1/q. The bounds need a KL constant too.",
    words: "θ(?:, KL exponent)?|KL(?: exponent| constant)?",
    symbols: ["θ"],
  },
  smallProx: {
    name: "Small-prox: ψ, β",
    meaning:
      "The paper’s way to a rate. ψ is a function of one variable that is at least as flat as F, and βₖ is the proximal method run on it. The real run can do no worse.",
    words: "[Ss]mall-prox",
    symbols: ["ψ", "β"],
  },
} satisfies Record<string, Term>;

const PICTURES = {
  blur: {
    name: "Blur",
    meaning:
      "Each pixel is spread into a bell of this standard deviation. A wider one all but erases fine detail, which makes F flatter along it: it acts as δ does.",
    words: "Blur, in pixels",
  },
  missing: {
    name: "Missing share",
    meaning: "The share of the pixels that is not observed. They show as black.",
    words: "Missing share",
  },
  wavelets: {
    name: "Wavelet coefficients",
    meaning:
      "A picture written as a sum of small ripples of several sizes. A photograph needs few large ones, so ‖x‖₁ favours pictures that look natural.",
    words: "wavelet coefficients",
  },
  pictureError: {
    name: "Picture error",
    meaning: "The distance from a picture to the true one, as a share of the true one’s size. No method knows it.",
    words: "picture error",
  },
  lowerBound: {
    name: "F − lower bound",
    meaning:
      "Where F* would take too long to find, each duality gap still proves that F* is at least F minus that gap. The best such bound, on a picture usually from a solver of its own, stands in for F*, so the true error is no higher than the curve.",
    words: "(?:F − )?lower bound",
  },
  rewind: {
    name: "Rewind to work",
    meaning:
      "Goes back through the race: every picture is shown after the same work. They are kept at steps of about a fifth.",
    words: "Rewind to work",
  },
} satisfies Record<string, Term>;

const GAMES = {
  payoff: {
    name: "Φ",
    meaning:
      "What player x pays player y. So x wants it low and y wants it high, and each controls only their own variable.",
    words: "Φ",
    symbols: ["Φ"],
  },
  players: {
    name: "x, y and z",
    isFamiliar: true,
    meaning: "x and y are the two players’ choices, and z = (x, y) is both as one point. z⁺ is the next point.",
    words: "z|[Pp]layer [xy]",
  },
  solution: {
    name: "The solution of a game",
    meaning: "A point where neither player gains by moving alone: a saddle point of Φ.",
    words: "(?<=(?:to|;) the )solution",
  },
  angle: {
    name: "φ",
    meaning:
      "It turns the field. At 0° each player just walks to their own best, as in minimisation. At 90°, Φ = xy and the field circles the solution.",
    words: "φ(?:, angle in degrees)?",
    symbols: ["ϕ"],
  },
  operator: {
    name: "G, the field",
    meaning:
      "It takes the place of the gradient: −G points the way in which x lowers Φ and y raises it. Unlike a gradient, it can go round in circles.",
    words: "(?:field −)?G|field",
    symbols: ["G"],
  },
  evaluations: {
    name: "Evaluations of G",
    meaning: "The cost so far. A step takes two for extragradient, and one for the other methods.",
    words: "[Ee]valuations of G",
  },
  descentAscent: {
    name: "Descent-ascent",
    meaning:
      "The plain method: x steps down its gradient and y up its own, both at once. It is forward-backward with G for ∇f. Where the field circles, each step leaves along a tangent, and so spirals out.",
    words: "[Dd]escent-ascent",
  },
  optimistic: {
    name: "Optimistic",
    meaning:
      "Extragradient at half the cost: it sends the scout along the field that it read at the last scout, and so evaluates G once for each step. It needs shorter steps.",
    words: "[Oo]ptimistic",
  },
  factor: {
    name: "Factor",
    meaning:
      "Each step multiplies the distance to the solution by this; for the optimistic method, in the long run. The steps are stable if it is under 1.",
    words: "Factor|stable steps",
  },
  residual: {
    name: "Residual",
    meaning:
      "L times the length of a descent-ascent step of 1/L from here; with no g, that is ‖G‖. It is zero wherever the players come to rest, which need not be a solution.",
    words: "[Rr]esiduals?",
  },
  strategy: {
    name: "Mixed strategy",
    meaning:
      "How often a player picks each move. On a triangle, a corner is one move for certain, and the centre is a third each.",
    words: "mixed strategy|mix(?:es)?",
  },
  projection: {
    name: "P",
    meaning:
      "The projection: it moves to the nearest allowed point, such as a pair of mixed strategies. With an ℓ₁ penalty it is the prox.",
    symbols: ["P"],
  },
  matrix: {
    name: "M",
    meaning: "The costs: when x picks row i and y column j, x pays y the entry there. On average that is xᵀMy.",
    words: "(?:The matrix )?M",
    symbols: ["M"],
  },
  transpose: {
    name: "ᵀ",
    meaning: "The transpose: rows become columns. xᵀv is the sum of the products of the entries of x and v.",
    symbols: ["𝖳"],
  },
  value: {
    name: "The value",
    meaning: "What x pays on average when both play their best. The last iterate brackets it, to within its gap.",
    words: "value of the game",
  },
  average: {
    name: "The average",
    isFamiliar: true,
    meaning:
      "The mean of all the points at which the field was read for a step: the scouts, or for descent-ascent the iterates. It can settle while they go on circling.",
    words: "average",
  },
  korpelevich: {
    name: "Korpelevich (1976)",
    meaning:
      "With s = α ≤ 1/L, no step of extragradient moves away from a solution: the squared distance falls by at least (1 − α²L²)‖z − ẑ‖². The band is the distance that this allows after each step.",
  },
  nemirovski: {
    name: "Nemirovski (2004)",
    meaning:
      "With s = α ≤ 1/L on a bounded set, the gap at the average of K scouts is at most D²/(2αK), where D is the greatest distance from the start.",
  },
  gorbunov: {
    name: "Gorbunov, Loizou and Gidel (2022)",
    meaning:
      "With s = α ≤ 1/(√2·L) and no constraint, ‖G‖² after K steps is at most D²/(α²(1 − α²L²)(K + 1)), where D is the start’s distance to the solution. On this plane, ‖G‖ is the distance.",
  },
} satisfies Record<string, Term>;

/** Terms of minimisation, as a game means them. */
const IN_GAMES = {
  gameExtragradient: {
    name: "Extragradient",
    meaning:
      "It looks before it steps. A trial step gives the scout ẑ; the real step then starts from z, but follows the field at ẑ. Where the field circles, that arrow leans inwards.",
  },
  gameScout: {
    name: "ẑ, the scout",
    meaning: "The trial point where the field is read. The method never moves there. ẑ⁻ is that of the step before.",
  },
  gameStep: {
    name: "α, the step",
    isFamiliar: true,
    meaning:
      "How far a method moves along the field. α·L is its length in units of 1/L, where L is the most that G changes for each unit that z moves. On the plane, L = 1.",
  },
  gameIterate: {
    name: "Iterate",
    isFamiliar: true,
    meaning: "The point z after a step: both players’ choices at that time.",
  },
  gameGap: {
    name: "Duality gap",
    meaning:
      "What the two players together could gain by their best replies to each other. It is zero only at a solution.",
  },
  gameStatus: {
    name: "Status",
    meaning:
      "On the plane it follows from the factor, and “never gains” is a factor of 1. Elsewhere a run has converged when its gap is about a millionth of the costs’ range. If its budget ends first, this says whether the gap was still falling.",
  },
  gameSeed: { name: "Seed", isFamiliar: true, meaning: "Picks the random entries of the matrix." },
} satisfies Record<string, Term>;

export const CHAPTERS: Record<string, Record<string, Term>> = {
  "The problem": PROBLEM,
  "Methods and steps": STEPS,
  "Measuring a run": RUNS,
  "The theory": THEORY,
  Games: { ...GAMES, ...IN_GAMES },
  Pictures: PICTURES,
};

const ALL = { ...PROBLEM, ...STEPS, ...RUNS, ...THEORY, ...GAMES, ...IN_GAMES, ...PICTURES };
export type TermId = keyof typeof ALL;
export const TERMS: Record<TermId, Term> = ALL;
