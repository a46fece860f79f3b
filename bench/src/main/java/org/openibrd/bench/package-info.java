/** Benchmarks, from which the manual's figures come. */
@NullMarked
package org.openibrd.bench;

import org.jspecify.annotations.NullMarked;
