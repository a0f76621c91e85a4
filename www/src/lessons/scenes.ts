// The built-in lesson. `tests/page/lessons.test.js` checks each answer against the runs that its link sets up.
// Links name a scene by its number, so a new one goes at the end of `SCENES`. `CHAPTERS` has the order of the lesson.
import type { Scene } from "../app/lesson-format";
import { FORMULAS } from "../glossary/formulas";
import { METHODS } from "../methods/runs";
import type { Formula } from "../tex";

/** Any scene, with what only the built-in ones have. */
export type LessonScene = Scene & {
  /** The link that a release had for this scene. It now opens the scene's own. */
  formerLink?: string;
  /** They stand under the answer, and their symbols explain themselves. */
  formulas?: Formula[];
};

/** With the numbers of their scenes, from 1. */
export const CHAPTERS: { title: string; scenes: number[] }[] = [
  { title: "The problem", scenes: [17, 3] },
  { title: "Gradient steps", scenes: [4, 1, 2, 5] },
  { title: "Extragradient", scenes: [6, 7, 8, 18, 9, 20] },
  { title: "What conditioning hides", scenes: [10, 11] },
  { title: "Pictures", scenes: [15, 16] },
  { title: "Games", scenes: [12, 13, 14] },
  { title: "The ending", scenes: [19] },
];

export const SCENES: LessonScene[] = [
  {
    title: "What a prox step does",
    link: "view=geometry&method=forward-backward&penalty=0.25&frame=1&x1=-0.6&x2=0.3",
    figures: ["step"],
    sliders: ["penalty"],
    staging: { paths: ["forward-backward.own"], ranges: { penalty: { from: 0, to: 0.5, step: 0.01 } } },
    question:
      "The penalty g has a corner along each axis, and so no gradient there. We take a gradient step on f alone, the arrow. Then the prox of g pulls each coordinate towards zero, by up to αλ. That is more than the tip’s distance from the axis x₂ = 0. On which side of that axis will the step end?",
    answer:
      "On neither: it ends exactly on the axis. The prox finds the point that lowers g most without straying far, and past zero g would only rise again. This pair of moves is forward-backward. Lower λ, and the point misses the axis.",
    formulas: [...METHODS["forward-backward"].step, FORMULAS.softThreshold],
  },
  {
    title: "Conditioning",
    link: "delta=0.5&lambda=0&samples=60&features=120&runs=forward-backward.1&pin=(delta%3D0.1%26lambda%3D0%26samples%3D60%26features%3D120%26runs%3Dforward-backward.1)",
    figures: ["convergence", "valley"],
    sliders: ["delta"],
    staging: {},
    question:
      "With λ = 0, forward-backward is gradient descent. The faint curve is its error at δ = 0.1. We raise δ to 0.5, which stretches f into this long valley. What becomes of the slope?",
    answer:
      "It still ends as a straight line, but a far shallower one. The step is set by the steepest curvature L, while progress is set by the flattest, μ. The work grows as L/μ = cond(A)².",
    formulas: [FORMULAS.contraction],
  },
  {
    title: "λ and sparsity",
    link: "view=solution&data=diabetes&scale=sum&lambda=200&k=50",
    figures: ["path"],
    sliders: ["lambda"],
    staging: {},
    question:
      "Ten measurements predict the course of diabetes; S1 to S6 are blood tests. These are their best coefficients while λ is small. As λ grows, do all ten shrink to zero together?",
    answer:
      "No: they reach exactly zero one after another, and S3 even comes back once. At this λ the support is only BMI, S5, BP and S3, and BMI is the last to go, at λ_max. Drag λ along the path.",
    formulas: [FORMULAS.sparsity],
  },
  {
    title: "How large may a step be?",
    link: "view=geometry&delta=0.5&penalty=0&method=forward-backward&step=2&x1=-0.84&x2=0.12",
    formerLink:
      "delta=0.1&lambda=0&samples=60&features=120&runs=forward-backward.1,forward-backward.2,forward-backward.own&step=2.05&budget=2000",
    figures: ["map", "convergence"],
    sliders: ["step"],
    staging: {
      paths: ["forward-backward.1", "forward-backward.own"],
      given: ["forward-backward.1"],
      work: 200,
      ranges: { step: { from: 0.5, to: 2.5, step: 0.01 } },
    },
    question:
      "First forget the penalty, so that this is plain gradient descent. L is the curvature across this valley. A step of 1/L lands right on its floor, and then creeps along it. What will a step of 2/L do?",
    answer:
      "It jumps to the same offset on the far side, and bounces for ever, so its curve goes flat. Any shorter step converges, and any longer one diverges: try α·L = 1.7 and 2.05.",
    formulas: [FORMULAS.stability],
  },
  {
    title: "Momentum",
    link: "view=geometry&delta=0.85&penalty=0&method=fista&x1=-0.84&x2=0.12",
    formerLink:
      "delta=0.5&lambda=0.003&samples=60&features=120&runs=forward-backward.1,fista.1,fista-restart.1&budget=4000",
    figures: ["convergence", "map"],
    sliders: ["delta"],
    staging: {
      paths: ["forward-backward.own", "fista.own", "fista-restart.own"],
      given: ["forward-backward.own"],
      pointsOut: "overshoot",
      work: 700,
      ranges: { delta: { from: 0.5, to: 1, step: 0.01 } },
    },
    question:
      "Forward-backward creeps along a narrow valley. FISTA adds momentum to the same step. It should be faster, but will F fall at every iteration?",
    answer:
      "No: it rolls past the minimum and swings back, so F ripples, although it is far ahead. Restarted FISTA drops the momentum whenever it points uphill, and is faster still. Raise δ, and momentum gains more.",
    formulas: METHODS.fista.step,
  },
  {
    title: "The scout",
    link: "view=geometry&delta=0.6&penalty=0&scout=0.8&step=3&x1=-0.84&x2=0.04",
    formerLink: "view=geometry&landscape=disc&scout=0.8&step=3&x1=-0.56&x2=0.16",
    figures: ["step", "map"],
    sliders: ["scout", "step"],
    staging: {
      paths: ["forward-backward.own", "extragradient.own"],
      given: ["forward-backward.own"],
      ranges: { step: { from: 0.5, to: 8, step: 0.05 } },
    },
    question:
      "With a step of 3/L, forward-backward bounces out of the valley. Extragradient first sends a scout y down the gradient, by s. It then takes the same long step from x, but along the gradient that the scout reads. Will it bounce out too?",
    answer:
      "No, it strides along the valley. The scout has already gone down the steep side of the valley, so its gradient points more along the floor. That is what allows a longer step α.",
    formulas: METHODS.extragradient.step,
  },
  {
    title: "A scout that goes all the way",
    link: "view=geometry&delta=0.45&penalty=0&scout=1&x1=-0.84&x2=0.12",
    formerLink:
      "delta=0.1&lambda=0&samples=60&features=120&runs=forward-backward.1,extragradient.1&scout=1&budget=10000",
    figures: ["map", "convergence"],
    sliders: ["scout"],
    staging: {
      paths: ["forward-backward.own", "extragradient.own"],
      given: ["forward-backward.own"],
      pointsOut: "scouts",
      work: 400,
    },
    question:
      "The paper’s experiment sends the scout a full step, s = 1/L, so it lands right on the valley’s floor, as forward-backward does. Which way does the gradient point there, and where does that take x?",
    answer:
      "Only along the floor, so x keeps its offset from it. It stalls with its scout sitting at the minimum. At s·L = 0.9 it converges: try it. The paper’s theorems ask for s < 1/L; its experiment escapes only because there the few nonzeros cannot move in the steepest direction.",
    formulas: [FORMULAS.stall],
  },
  {
    title: "The exact line search",
    link: "view=line-search&delta=0.9&run=forward-backward.exact&k=2&alpha=linear",
    formerLink: "view=line-search&delta=0.9&k=2",
    figures: ["search"],
    sliders: ["k"],
    staging: { ranges: { k: { from: 0, to: 40, step: 1 } } },
    question:
      "This is F after a forward-backward step of length α, as far as the 2/L that theory allows. If we search the whole line for the lowest F, however far beyond this plot, how long will the step be?",
    answer:
      "Many times longer: along the few coefficients that move, f is much flatter than L says. Between two breakpoints, within each stripe, the curve is a parabola, so one sweep over them finds the lowest point. Try other iterations.",
  },
  {
    title: "Promise and practice",
    link: "lambda=0.008&samples=60&features=120&runs=forward-backward.1,fista.1,extragradient.own&scout=0.3&step=0.7&theory=on&logx=on",
    figures: ["convergence"],
    sliders: ["step"],
    staging: { ranges: { step: { from: 0.3, to: 2.5, step: 0.05 } } },
    question:
      "The theorems promise that after m iterations F − F* is of order 1/m, and 1/m² with momentum. Will the runs follow these bounds?",
    answer:
      "Each stays under the bound of its colour, and ends far below. A bound must cover the worst convex problem there is; on this one the support settles, and the error then falls geometrically. Raise α·L, and extragradient loses its bound but not its speed.",
    formulas: [FORMULAS.sublinear],
  },
  {
    title: "The paper’s experiment",
    link: "delta=0.9&runs=extragradient.exact&budget=10000&pin=(delta%3D0.1%26runs%3Dextragradient.exact%26budget%3D10000)",
    figures: ["convergence", "support"],
    sliders: ["delta", "lambda"],
    staging: {},
    question:
      "The faint curve is extragradient at δ = 0.1, where the minimiser has 274 nonzeros. We raise δ to 0.9 and keep λ, so cond(A) grows sixtyfold. Will it be slower or faster?",
    answer:
      "Faster. Smaller rows of A pull less against the same λ, so only 11 nonzeros are left. The exact search feels just the conditioning on the support, and that has fallen from 36 to 15.5.",
  },
  {
    title: "The same, with the support held",
    link: "delta=0.9&nonzeros=100&runs=extragradient.exact&budget=300000&logx=on&pin=(delta%3D0.1%26nonzeros%3D100%26runs%3Dextragradient.exact%26budget%3D300000)",
    figures: ["convergence", "support"],
    sliders: ["delta", "lambda"],
    staging: {},
    question:
      "Now λ is lowered as δ rises, so that 100 nonzeros always remain. The faint curve is again δ = 0.1. How much work will δ = 0.9 take?",
    answer:
      "About a thousand times as much. Ill-conditioning does slow extragradient, as it does its rivals; at a fixed λ, the emptying support hid that. Drag δ back, and watch the conditioning on the support.",
  },
  {
    title: "Descent-ascent",
    link: "view=games&gamemethods=forward-backward&gamestep=0.3&startx=0.8&starty=0",
    figures: ["map"],
    sliders: ["gamestep", "phi"],
    staging: { ranges: { gamestep: { from: 0.05, to: 1, step: 0.01 } } },
    question:
      "Player x wants Φ = xy low, and player y wants it high. Each follows their own slope: that is descent-ascent. The arrows of this field circle the solution. Where will short steps along them lead?",
    answer:
      "Outwards. Each step leaves the circle along its tangent, and so lands on a larger one. A shorter step only slows that down. Turn φ down to 75°, and the field leans inwards enough for this step to spiral in.",
    formulas: [FORMULAS.spiralOut],
  },
  {
    title: "The scout in a game",
    link: "view=games&gamemethods=forward-backward,extragradient&beside=step&startx=1.2&starty=0",
    figures: ["step", "map"],
    sliders: ["gamescout", "gamestep"],
    staging: { given: ["forward-backward"], ranges: { gamestep: { from: 0.05, to: 1.2, step: 0.01 } } },
    question:
      "In the same game, extragradient sends its scout ẑ along the tangent, and reads the field there. It then applies that arrow at z. Will it land inside the circle, or outside?",
    answer:
      "Inside. Further round the circle the field has turned, so from z that arrow leans inwards, and the path spirals in. But the long steps of minimisation are gone: at this s, any α·L above 0.8 spirals out. Try it.",
    formulas: [FORMULAS.spiralIn],
  },
  {
    title: "The average and the last iterate",
    link: "view=games&game=rock-paper-scissors&gamemethods=forward-backward,extragradient",
    figures: ["triangle", "convergence"],
    sliders: ["gamestep", "gamescout"],
    staging: {
      given: ["forward-backward"],
      ranges: { gamestep: { from: 0.05, to: 1.2, step: 0.01 } },
      pointsOut: "average",
    },
    question:
      "In rock, paper, scissors it is best to play each move a third of the time. Descent-ascent chases round the triangle for ever, and its duality gap never closes. Is the average of its strategies any better?",
    answer:
      "Yes: it closes in on the centre, though slowly, and in games without this symmetry it can stop short. Extragradient needs no averaging. Its last iterate converges, and here far faster than its own average.",
  },
  {
    title: "Momentum on the stars",
    link: "data=stars&runs=forward-backward.1,fista.1",
    figures: ["restored"],
    sliders: ["at"],
    staging: { given: ["forward-backward.1"] },
    question:
      "Now a telescope has blurred a whole sky of 150 stars, and a LASSO restores them. After 300 steps, forward-backward has thinned the fog a little. What will FISTA show for the same work?",
    answer:
      "Points of light. Blur makes F nearly flat along fine detail, where a plain step gains almost nothing, and momentum adds those small gains up. Drag the work back: FISTA is as far by 96 as forward-backward at 600.",
  },
  {
    title: "How long to run",
    link: "data=blur&lambda=0.00001&runs=fista.1&budget=6000&y=distance&logx=on",
    figures: ["convergence", "restored"],
    sliders: ["at", "lambda"],
    staging: { work: 216, pointsOut: "restorations" },
    question:
      "FISTA is sharpening a blurred, noisy photograph. The curve is its distance to the true picture, which it never sees. F will go on falling. Will that error too?",
    answer:
      "No, it turns and rises. The last gains in F come from fitting the noise, and from a penalty that only roughly describes pictures. Stopping early is a regulariser of its own. Rewind to about 600 for the best picture, and then try another λ.",
  },
  {
    title: "The problem",
    link: "view=book&rowlambda=0.00001",
    figures: ["restored"],
    sliders: ["rowlambda"],
    staging: {},
    question:
      "A telescope blurs this row of four stars: the data are b = Ax, plus a little noise. We know the matrix A, so we can look for the sky x with the least misfit f = ½‖Ax − b‖². Will that be the true sky?",
    answer:
      "No: it explains the noise with wild zigzags. But a sky is mostly dark, so we add a price for brightness, g = λ‖x‖₁. Minimising F = f + g is the LASSO, the problem of this lesson. Raise λ, and the stars appear.",
    formulas: [FORMULAS.lasso],
  },
  {
    title: "The paper’s conditions",
    link: "view=guarantees&samples=60&features=120&lambda=0.008&scout=0.8&step=3&bound=sublinear",
    figures: ["plane"],
    sliders: ["scout", "step"],
    staging: {},
    question:
      "The paper’s theorems hold in these regions. In C1 and C3, F falls at every step. In C2, where the two steps add up to at most 1/L, the error falls like 1/m. The dot is the long step that our scout allowed. With none of these promises, will the method fail there?",
    answer:
      "No. A trial run makes F grow only in the red area, far above. The conditions are enough for the method to converge, but it does not need them: its useful long steps lie outside them all, but for the basic one, C. Drag the point into C2.",
    formulas: [FORMULAS.C2, FORMULAS.sublinear],
  },
  {
    title: "Which method, when",
    link: "view=book",
    figures: ["winners"],
    sliders: [],
    staging: {},
    question:
      "Four methods now meet four LASSOs and two games, each with its best step. Which rows will extragradient win?",
    answer:
      "Only the games, where nothing else converges. On the LASSO its second gradient costs more than its long steps gain. To minimise, start with restarted FISTA, and add the exact search if the support is small. Send a scout when the field goes round in circles.",
  },
  {
    title: "The worst case",
    link: "view=guarantees&panel=worst&scout=0.6&step=2&rivals=",
    figures: ["shaded"],
    sliders: ["scout", "step"],
    staging: {},
    question:
      "Perhaps our problems were just kind. So the computer finds the worst convex problem of all, for N = 3 iterations. In C2 the paper proves that the error F − F* is at most 1/(2Nα). The dot is far outside C2. Will the worst problem break that formula there?",
    answer:
      "No: it leaves 0.042, about half of the formula’s 0.083, just as in C2. The formula holds everywhere inside the dashes, far beyond its proof. But drag the scout to the paper’s own s = 1/L, and the worst case is ½ or more.",
  },
];
