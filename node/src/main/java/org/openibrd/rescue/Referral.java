package org.openibrd.rescue;

import java.util.Optional;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Country;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Policy;
import org.openibrd.sit.RegistryContact;

/**
 * Whom to ask about a beacon that is not registered here (D.001 6.9).
 *
 * @param name the country's name, unless the code is not allocated
 * @param elsewhere true if the country keeps its own registry
 */
public record Referral(int country, Optional<String> name, boolean elsewhere, Optional<PointOfContact> contact) {
    /** Text that no longer decodes is referred by its first digits. */
    public static Optional<Referral> of(Policies policies, Beacon asked) {
        Optional<Beacon> readable = asked.country().isPresent()
                ? Optional.of(asked)
                : HexId.suggest(asked.input())
                        .or(() -> new Typos(asked.input()).approximately())
                        .map(id -> Beacon.decode(id.digits()));
        return readable.filter(beacon -> beacon.country().isPresent()).map(beacon -> {
            Policy policy = policies.of(beacon);
            return new Referral(
                    policy.country(),
                    Countries.byMid(policy.country()).map(Country::name),
                    policy.registrar() == Policy.Registrar.ELSEWHERE,
                    policies.contact(policy.contact()));
        });
    }

    /** Where no point of contact is on file, the one that an alert names will do. */
    Referral orAsk(RegistryContact named) {
        PointOfContact fromAlert = new PointOfContact(
                "", named.name() + ", as the alert says", named.phone(), named.email(), named.web(), "");
        return new Referral(country, name, elsewhere, contact.or(() -> Optional.of(fromAlert)));
    }

    /** What to do next, in a sentence. */
    public String advice() {
        if (name.isEmpty()) {
            return "Country code " + country + " is not allocated, so one of the first three digits is probably wrong.";
        }
        String state = name.get() + " (" + country + ")";
        return (elsewhere ? state + " keeps its own registry." : "The ID is coded for " + state + ".")
                + contact.map(known -> " Ask " + known.name() + ".")
                        .orElse(" No point of contact is on file here: ask that country's rescue coordination centre.");
    }
}
