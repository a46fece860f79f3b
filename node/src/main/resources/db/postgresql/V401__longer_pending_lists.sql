-- A writer that fills a pending list stops to merge it. These leave search.TailIndexer the time to do that beside the writer.
ALTER INDEX search_names SET (gin_pending_list_limit = 16384);
ALTER INDEX search_phones SET (gin_pending_list_limit = 16384);
