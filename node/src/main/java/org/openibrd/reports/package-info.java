/** Statistics of the registry (D.001 8.1), and the operator's report (D.004 4.4.4.6). */
@NullMarked
package org.openibrd.reports;

import org.jspecify.annotations.NullMarked;
