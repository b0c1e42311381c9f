"""Lemmas that manuals use far more than Wikipedia does, whatever their subject, and dates.

The list is model-written. These words are discounted, not removed, and count fully in a title.
"""

FILLER = frozenset(
    """able add additional allow available based case certain change come common contain create
    current define describe detail different easy enable ensure example existing fig figure find
    first follow following get give go good important include information instance keep know last
    let like little look lot make many mean more most much multiple necessary need new next note
    other own particular please possible previous provide put require run same say second section
    see set several show similar simple single specific specify step such sure take tell thing
    think time tip try usage use useful various want warning way work
    january february march april may june july august september october november december
    monday tuesday wednesday thursday friday saturday sunday""".split()
)
