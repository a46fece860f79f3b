@param org.openibrd.ledger.Ref object
${object.type()} <code>${org.openibrd.text.PlainText.line(object.key(), 40)}</code>
