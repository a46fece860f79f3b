/** Looking back: the logs, and registrations as they used to be. */
@NullMarked
package org.openibrd.registry.audit;

import org.jspecify.annotations.NullMarked;
