@import java.time.temporal.ChronoUnit
@import org.openibrd.text.Formats
@param java.time.Instant at
@param boolean seconds = false
<time datetime="${at.truncatedTo(ChronoUnit.SECONDS).toString()}">${Formats.time(at, seconds)}</time>
