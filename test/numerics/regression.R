# Reads a CSV on standard input. Prints, for each model and clustering, the two coefficients and their errors.
suppressMessages(library(sandwich))
d <- read.csv(file("stdin"))
exact <- glm.control(epsilon = 1e-14, maxit = 100)
fits <- list(
  plain = lm(y ~ x + z + factor(a), d),
  weighted = lm(y ~ x + z + factor(a) + factor(b), d, weights = w),
  three = lm(y ~ x + z + factor(a) + factor(b) + factor(c), d),
  poisson = glm(n ~ x + z + factor(a) + factor(b), poisson, d, control = exact),
  weightedPoisson = glm(n ~ x + z + factor(a), quasipoisson, d, weights = w, control = exact)
)
for (name in names(fits)) {
  fit <- fits[[name]]
  covariances <- list(
    none = if (inherits(fit, "glm")) sandwich(fit) else vcov(fit),
    one = vcovCL(fit, cluster = d["a"]),
    two = vcovCL(fit, cluster = d[c("a", "b")])
  )
  for (way in names(covariances)) {
    cat(name, way, sprintf("%.15g", c(coef(fit)[2:3], sqrt(diag(covariances[[way]])[2:3]))), "\n")
  }
}
