<%-- What tells one of an owner's beacons from the others, in a few words. --%>
@import java.util.stream.Collectors
@import java.util.stream.Stream
@import org.openibrd.registry.Field
@import org.openibrd.registry.UsualValues
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
${Stream.of(Field.VEHICLE_NAME, Field.REGISTRATION_NUMBER, Field.VEHICLE_TYPE, Field.BEACON_MODEL)
    .filter(own::has)
    .map(field -> UsualValues.show(field, own.get(field), page.language()))
    .collect(Collectors.joining(" · "))}
