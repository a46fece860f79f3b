@param java.time.Instant at
@param boolean seconds = false
<time datetime="${at.truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString()}">${org.openibrd.text.Formats.time(at, seconds)}</time>
