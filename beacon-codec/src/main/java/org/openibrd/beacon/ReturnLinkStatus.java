package org.openibrd.beacon;

import java.util.List;

/**
 * What a beacon says about its return link. A type 1 return message is sent automatically, and type 2 by a person.
 *
 * @param provider the satellite system that carries the return link
 * @param acceptsType1 the beacon can take type 1
 * @param acceptsType2 the beacon can take type 2
 * @param receivedType1 it has received type 1
 * @param receivedType2 it has received type 2
 */
public record ReturnLinkStatus(
        Provider provider, boolean acceptsType1, boolean acceptsType2, boolean receivedType1, boolean receivedType2) {

    /** The providers of the return link service, in the order of their codes. */
    public enum Provider {
        SPARE,
        GALILEO,
        GLONASS,
        BDS;

        private static final List<Provider> BY_CODE = List.of(values());

        static Provider read(Reading in, int first, int last) {
            int code = in.choice(first, last, "Return link provider", "Spare", "Galileo", "GLONASS", "BDS");
            return code < BY_CODE.size() ? BY_CODE.get(code) : SPARE;
        }

        int code() {
            return BY_CODE.indexOf(this);
        }
    }

    static ReturnLinkStatus read(Reading in, Provider provider, int accepts, int received) {
        return new ReturnLinkStatus(
                provider,
                in.flag(accepts, "Accepts automatic (type 1) return messages"),
                in.flag(accepts + 1, "Accepts manual (type 2) return messages"),
                in.flag(received, "Has received a type 1 return message"),
                in.flag(received + 1, "Has received a type 2 return message"));
    }

    void write(Bits bits, int accepts, int received) {
        if (!acceptsType1 && !acceptsType2) {
            throw new IllegalArgumentException("A return link beacon must accept type 1 or type 2 messages");
        }
        bits.set(accepts, acceptsType1);
        bits.set(accepts + 1, acceptsType2);
        bits.set(received, receivedType1);
        bits.set(received + 1, receivedType2);
    }
}
