package org.openibrd.upload.file;

import java.util.List;

/**
 * How some of a file's names read in one code page, so that a person can choose. They are personal data: show them to
 * the sender, and keep them out of logs.
 *
 * @param encoding a key of {@link CodePages#ALL}
 */
public record EncodingChoice(String encoding, List<String> names) {}
