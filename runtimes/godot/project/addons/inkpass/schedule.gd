@tool
## From a look's plan, which holds every draw that a frame could need, to the jobs of one frame.

const Frame := preload("frame.gd")
const Buffer := preload("gpu.gd").Buffer


## One run of a draw.
class Job:
	var draw: Dictionary
	var reads: Dictionary  # buffers, by sampler
	var writes: Array[Buffer]  # by location; null where it writes none
	var depth: Buffer
	var iteration := 0
	var stride := 1


var jobs: Array[Job]
var result: Buffer

var _plan: Dictionary
var _buffers: Array[Buffer]
var _holders := {}  # of each target's contents
var _skipped := {}


func _init(plan: Dictionary, frame: Frame) -> void:
	_plan = plan
	for draw: Dictionary in plan.draws:
		_add(draw, _runs_of(draw, frame))
	result = _holders[plan.result]
	result.last_job = jobs.size()
	_assign_slots()


## Those of a draw's runs that the frame calls for.
func _runs_of(draw: Dictionary, frame: Frame) -> Array:
	var values: Dictionary = frame.inventory.values[draw.section]
	if draw.has("needs") and draw.needs not in frame.facts:
		return []
	if not values.get("inkEnabled", true) or values.get("inkAmount", 1) == 0 or draw.has("when") and not values[draw.when]:
		return []
	var asked := 0.0
	if draw.has("amount"):
		var measures := {"rows": frame.size.y, "lineRows": floorf(frame.size.y * frame.widest_line)}
		asked = maxf(float(values[draw.amount.uniform]) * draw.amount.factor * measures.get(draw.amount.get("times"), 1), 0)
	return draw.get("runs", [{stride = 1, least = 0}]).filter(func(run: Dictionary) -> bool: return asked >= run.least)


func _add(draw: Dictionary, runs: Array) -> void:
	var reads := {}
	for sampler: String in draw.reads:
		# A step that did not run reads as zero by its own name, and as its input to whatever follows it.
		var target: Variant = draw.reads[sampler]
		if _holders.has(target) and not (sampler.begins_with("inkStep") and _skipped.has(target)):
			reads[sampler] = _holders[target]
	for run in runs.size():
		var job := Job.new()
		job.draw = draw
		job.reads = reads
		for target: Variant in draw.writes:
			var buffer := _holder_of(target, draw)
			job.writes.append(null if buffer in job.writes else buffer)
		job.depth = _holder_of(draw.get("depth"), draw)
		job.iteration = run
		job.stride = runs[run].stride
		for buffer: Buffer in reads.values() + Array(job.writes) + [job.depth]:
			if buffer:
				buffer.last_job = jobs.size()
		jobs.append(job)
		reads = reads.merged({inkPrevious = job.writes[0]}, true)
	var handed_on: Buffer = reads.get("inkPrevious", reads.get("inkColor"))
	if runs.is_empty() and handed_on:
		_holders[draw.writes[0]] = handed_on
		_skipped[draw.writes[0]] = true


func _holder_of(target: Variant, draw: Dictionary) -> Buffer:
	if target and target not in draw.keeps:
		_buffers.append(Buffer.new(_plan.targets[target].format, _plan.targets[target].shrink, jobs.size()))
		_holders[target] = _buffers.back()
	return _holders.get(target)


## Buffers of one kind that are never needed at one time get the same texture.
func _assign_slots() -> void:
	var free_after := {}
	for buffer in _buffers:
		while free_after.get(buffer.slot(), -1) >= buffer.first_job:
			buffer.number += 1
		free_after[buffer.slot()] = buffer.last_job
