/** The client behind {@code ibrd lookup}. It needs no home, and uses only the API. */
@NullMarked
package org.openibrd.cli.lookup;

import org.jspecify.annotations.NullMarked;
