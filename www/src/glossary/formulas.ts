// The formulas of problems, theorems and scenes. Those of the methods are in `state/runs.ts`.
import { tex } from "../tex";

export const FORMULAS = {
  objective: tex`F = f + g`,
  squares: tex`f = \tfrac{w}{2}\|Ax-b\|^2`,
  logistic: tex`f = w\sum_i \log(1+e^{-b_i(Ax)_i})`,
  cauchy: tex`f = \tfrac{w}{2}\sum_i \log(1+(Ax-b)_i^2)`,
  ridge: tex`{} + \tfrac{\text{ridge}}{2}\|x\|^2`,
  penalty: tex`g = \lambda\|x\|_1`,
  C: tex`0 < sL < 1,\quad sL \le \alpha L`,
  C1: tex`0 < sL < 1,\quad sL \le \alpha L \le 1`,
  C2: tex`0 < sL \le \tfrac12,\quad sL \le \alpha L \le 1 - sL`,
  C3: tex`0 < sL \le \tfrac{\sqrt5-1}{2},\quad sL \le \alpha L \le (1 - sL)(2 - s^2L^2)`,
  descent: tex`F(x) - F(x^+) \ge \|x - x^+\|^2/(2\alpha)`,
  convexDescent: tex`F(x) - F(x^+) \ge C\,\|x - x^+\|^2`,
  subgradient: tex`\|\omega\| \le b_k\,\|x - x^+\|,\ \omega\in\partial F(x^+)`,
  scoutDistance: tex`\|x^+ - y\| \le (\tfrac{1}{1-sL} - \tfrac{s}{\alpha})\|x - x^+\|`,
  sublinear: tex`F(x_m) - F^* \le \|x_0 - x^*\|^2/(2m\alpha)`,
  smallProxObjective: tex`F(x_k) - F^* \le \psi(\beta_k)`,
  smallProxDistance: tex`\|x_k - x^*\| \le \tfrac{B}{C}\beta_k + (\psi(\beta_{k-1})/C)^{1/2}`,
  kl: tex`F(x) = |x|^q/q,\quad \theta = 1 - 1/q`,
  softThreshold: tex`|x_j| \leftarrow \max(|x_j| - \alpha\lambda,\,0)`,
  contraction: tex`\text{error} \leftarrow (1 - \mu/L)^2\cdot\text{error}`,
  sparsity: tex`x_j^* = 0 \ \text{ if } \ |\partial_j f(x^*)| < \lambda`,
  stability: tex`\text{offset} \leftarrow (1 - \alpha L)\cdot\text{offset}`,
  stall: tex`\text{offset} \leftarrow (1 - \alpha L(1 - sL))\cdot\text{offset}`,
};
