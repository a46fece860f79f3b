package org.openibrd.rescue;

import java.util.List;
import org.openibrd.sit.MessageReport;

/**
 * All that a pasted text holds. Each of its alerts is under a beacon, or among the unnamed.
 *
 * @param beacons in the order of the alerts
 * @param unnamed the alerts whose beacon ID cannot be read; their positions may still save someone
 */
public record Paste(List<MessageReport> messages, List<PastedAlert> beacons, List<AlertSummary> unnamed) {}
