"""Orders by SMS that follow each other faster than their codes."""

import re


def test_an_order_ousted_by_the_next_is_not_lost_in_silence(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    mobile.says("task logistics Clear the road")
    mobile.gets("Not done yet", "Clear the road")
    for _ in range(2):  # The same order again ousts nothing.
        mobile.says("task logistics Send water")
        code = re.search(r"\d{4}", mobile.gets("Not done yet", "Send water").text)[0]
    mobile.gets("you sent another order", "Clear the road", "send it again")
    mobile.says(code)
    mobile.gets("T1 assigned")
    neoc.logistics_group.gets("T1", "Send water")
