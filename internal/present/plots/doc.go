// Package plots draws the figures of Burton's experiment from the rows of a census,
// as SVG: the size of the output, the primal algorithm's time against the dual's,
// and each step's share of the primal time. It also draws the distribution of the
// published crosscap numbers.
package plots
