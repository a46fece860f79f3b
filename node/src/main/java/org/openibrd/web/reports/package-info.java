/** The pages of the statistics and of the operator's report. */
@NullMarked
package org.openibrd.web.reports;

import org.jspecify.annotations.NullMarked;
