package org.openibrd.sites;

/**
 * A reason to replace the federation's secret: a site was removed, or another site had to replace its key.
 *
 * @param id the id of that change. It is random, and the site that lost its place is never sent it
 */
public record Exposure(String id, String site, boolean removed) {
    /** Such as "south was removed". */
    public String describe() {
        return removed ? site + " was removed" : "the key of " + site + " was replaced";
    }
}
