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


func _runs_of(draw: Dictionary, frame: Frame) -> int:
	var values: Dictionary = frame.inventory.values[draw.section]
	if draw.has("needs") and not frame.has[draw.needs]:
		return 0
	if not values.get("inkEnabled", true) or values.get("inkAmount", 1) == 0 or draw.has("when") and not values[draw.when]:
		return 0
	if draw.has("flood"):
		# Strides of 2^(n-1) down to 1 reach 2^n - 1 pixels.
		var height := floorf(frame.size.y * (frame.widest_line if draw.flood.ownLines else 1.0))
		var pixels: float = values[draw.flood.by] * draw.flood.scale * height / 1080
		var reach := clampi(ceili(pixels / _plan.targets[draw.writes[0]].shrink - 1e-5), 1, 65535)
		return String.num_int64(reach, 2).length()
	var repeat: Variant = draw.get("repeat", 1)
	return clampi(values[repeat], 0, 64) if repeat is String else repeat


func _add(draw: Dictionary, runs: int) -> void:
	var reads := {}
	for sampler: String in draw.reads:
		# A step that did not run reads as zero by its own name, and as its input to whatever follows it.
		var target: Variant = draw.reads[sampler]
		if _holders.has(target) and not (sampler.begins_with("inkStep") and _skipped.has(target)):
			reads[sampler] = _holders[target]
	for run in runs:
		var job := Job.new()
		job.draw = draw
		job.reads = reads
		for target: Variant in draw.writes:
			var buffer := _holder_of(target, draw)
			job.writes.append(null if buffer in job.writes else buffer)
		job.depth = _holder_of(draw.get("depth"), draw)
		job.iteration = run
		job.stride = 1 << (runs - 1 - run) if draw.has("flood") else 1
		for buffer: Buffer in reads.values() + Array(job.writes) + [job.depth]:
			if buffer:
				buffer.last_job = jobs.size()
		jobs.append(job)
		reads = reads.merged({inkPrevious = job.writes[0]}, true)
	var handed_on: Buffer = reads.get("inkPrevious", reads.get("inkColor"))
	if runs == 0 and handed_on:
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
