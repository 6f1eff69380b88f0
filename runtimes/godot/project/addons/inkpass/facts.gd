@tool
## What is true of a frame or a surface, by the look's own tables. Facts are names; some are the macros of its shaders.

var plan: Dictionary

var _deduced := {}


func _init(of_look: Dictionary) -> void:
	plan = of_look


## The names whose values are true.
static func among(candidates: Dictionary) -> Array:
	return candidates.keys().filter(func(name: String) -> bool: return bool(candidates[name]))


## Those that hold of some uniforms' values.
func about(values: Dictionary) -> Array:
	var facts := []
	for test: Dictionary in plan.thresholds:
		var value: Variant = values.get(test.uniform, [])
		for number: Variant in value if value is Array else [value]:
			if float(number) == test.get("is", NAN) or float(number) > test.get("above", INF) or float(number) < test.get("below", -INF):
				facts.append(test.fact)
	return facts


## Some facts, and all that follows from them. For the rendering thread.
func deduce(given: Array) -> Array:
	if not _deduced.has(given):
		var facts := given.duplicate()
		var holds := func(name: String) -> bool: return name in facts
		for rule: Dictionary in plan.rules:
			if rule["all"].all(holds) and not rule.none.any(holds):
				facts.append(rule.fact)
		_deduced[given] = facts
	return _deduced[given]
