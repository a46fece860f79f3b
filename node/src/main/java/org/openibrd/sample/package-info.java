/** Made-up registrations, for demonstrations, tests and benchmarks. */
@NullMarked
package org.openibrd.sample;

import org.jspecify.annotations.NullMarked;
