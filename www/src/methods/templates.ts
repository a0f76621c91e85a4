// The texts that a method of one's own starts from. The ids appear in links.

/** `copy` is the name that an edited one gets, and `serves` says where it is offered. */
type Template = { name: string; copy: string; serves: "minimising" | "games" | "both"; code: string };

const PLAIN = `for k in range(iterations):
    x = prox(x - alpha * grad(x), alpha)`;

const fista = (restart: string): string => `z, t = x, 1
for k in range(iterations):
    new = prox(z - alpha * grad(z), alpha)
    t_new = (1 + sqrt(1 + 4 * t**2)) / 2${restart}
    z = new + (t - 1) / t_new * (new - x)
    x, t = new, t_new`;

export const TEMPLATES = {
  "forward-backward": { name: "Forward-backward", copy: "My forward-backward", serves: "minimising", code: PLAIN },
  "descent-ascent": { name: "Descent-ascent", copy: "My descent-ascent", serves: "games", code: PLAIN },
  fista: { name: "FISTA", copy: "My FISTA", serves: "minimising", code: fista("") },
  "fista-restart": {
    name: "Restarted FISTA",
    copy: "My restarted FISTA",
    serves: "minimising",
    code: fista(`
    if (z - new) @ (new - x) > 0:
        t, t_new = 1, 1`),
  },
  extragradient: {
    name: "Extragradient",
    copy: "My extragradient",
    serves: "both",
    code: `for k in range(iterations):
    y = prox(x - s * grad(x), s)
    x = prox(x - alpha * grad(y), alpha)`,
  },
  "extragradient-exact": {
    name: "Extragradient, exact",
    copy: "My exact extragradient",
    serves: "minimising",
    code: `for k in range(iterations):
    y = prox(x - s * grad(x), s)
    d = grad(y)
    step = exact(x, d)
    x = prox(x - step * d, step)`,
  },
  optimistic: {
    name: "Optimistic",
    copy: "My optimistic",
    serves: "games",
    code: `d = grad(x)
for k in range(iterations):
    y = prox(x - s * d, s)
    d = grad(y)
    x = prox(x - alpha * d, alpha)`,
  },
  "heavy-ball": {
    name: "Heavy ball",
    copy: "Heavy ball",
    serves: "minimising",
    code: `old = x
for k in range(iterations):
    z = x + 0.9 * (x - old)
    old = x
    x = prox(z - alpha * grad(x), alpha)`,
  },
  subgradient: {
    name: "Subgradient method",
    copy: "Subgradient method",
    serves: "minimising",
    code: `for k in range(iterations):
    d = grad(x) + lam * sign(x)
    x = x - alpha / sqrt(k + 1) * d
    x = prox(x, 0)  # keeps any bounds`,
  },
  adam: {
    name: "Adam",
    copy: "Adam",
    serves: "minimising",
    code: `m, v = zeros_like(x), zeros_like(x)
rate = 0.01 * alpha * L
for k in range(iterations):
    d = grad(x) + lam * sign(x)
    m = 0.9 * m + 0.1 * d
    v = 0.999 * v + 0.001 * d**2
    mean = m / (1 - 0.9**(k + 1))
    size = sqrt(v / (1 - 0.999**(k + 1)))
    x = x - rate * mean / (size + 1e-8)
    x = prox(x, 0)  # keeps any bounds`,
  },
  anchored: {
    name: "Anchored extragradient",
    copy: "Anchored extragradient",
    serves: "games",
    code: `# Yoon and Ryu prove its rate for
# steps up to 1/(8L), far under 0.5/L.
start = x
for k in range(iterations):
    z = x + (start - x) / (k + 2)
    y = prox(z - s * grad(x), s)
    x = prox(z - alpha * grad(y), alpha)`,
  },
} satisfies Record<string, Template>;

export type TemplateId = keyof typeof TEMPLATES;
