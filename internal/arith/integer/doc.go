// Package integer provides exact integers that cost a machine word's work while
// they fit in one, and turn into big integers when they do not. It also has
// Euclid's algorithm for machine words, and finds the abelian group that an integer
// matrix presents.
package integer
