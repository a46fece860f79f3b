<%-- Words in which each line is a paragraph. --%>
@param String words
@for(String paragraph : words.lines().toList())
  <p>${paragraph}</p>
@endfor
