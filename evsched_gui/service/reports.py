"""A plan, in the forms in which it leaves the program."""

from evsched_gui.files import plan_json as stops_json
from evsched_gui.files.plan_json import Json
from evsched_gui.model.measures import METRIC
from evsched_gui.model.plan import Plan
from evsched_gui.model.restating import with_words_restated
from evsched_gui.model.wording import rounded_up
from evsched_gui.service.overnight import OvernightNeed, overnight_needs


def plan_json(plan: Plan) -> Json:
    stops = stops_json.plan_json(with_words_restated(plan, METRIC))
    return stops | {"overnight": [_need(need) for need in overnight_needs(plan)]}


def _need(need: OvernightNeed) -> Json:
    return {
        "vehicle": need.van.id,
        "start_kwh": rounded_up(need.start_kwh, 3),
        "evening_kwh": round(float(need.evening_kwh), 3),
        "lacking_kwh": rounded_up(need.lacking_kwh, 3),
        "plug_hours": None if need.plug_hours is None else rounded_up(need.plug_hours, 3),
    }
