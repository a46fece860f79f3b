/** Connections, migrations, locks and the two SQL dialects. */
@NullMarked
package org.openibrd.db;

import org.jspecify.annotations.NullMarked;
