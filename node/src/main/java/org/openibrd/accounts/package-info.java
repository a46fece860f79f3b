/** Accounts, API tokens, signing in, sessions and lock-outs. */
@NullMarked
package org.openibrd.accounts;

import org.jspecify.annotations.NullMarked;
