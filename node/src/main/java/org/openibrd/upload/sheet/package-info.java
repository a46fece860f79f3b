/** Spreadsheet files as rows of text, with no knowledge of registrations: CSV, tab-separated text and XLSX. */
@NullMarked
package org.openibrd.upload.sheet;

import org.jspecify.annotations.NullMarked;
